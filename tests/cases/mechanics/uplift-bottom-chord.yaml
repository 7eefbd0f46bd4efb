# A light roof with wind. Nothing is said about the bracing of the bottom chord.
kind: structure
format: 1
name: Bottom chord under uplift, bracing not stated
site: {extends: plovdiv, wind: {basic_speed: 26, terrain: II}}
code: eurocode-bg
model: jcss
consequence_class: CC2
truss: {type: pratt, span: 18 m, depth: 1.5 m, slope: 5 %, panels: 8}
roof: {spacing: 6 m, dead_load: 0.25 kN/m2, height: 8 m}
defaults: {steel: S275, catalogue: en-10210, section: SHS80x4}
groups:
  top: {section: SHS120x6.3}
  bottom: {section: SHS100x5}
