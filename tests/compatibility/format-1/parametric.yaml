# Yakov's type of truss, with no sections yet: reltool design parametric.yaml
kind: structure
format: 1
name: Double-pitched truss of paired angles

site: pleven
code: eurocode-bg
model: yakov
consequence_class: CC2
service_life: 50

truss: {type: double-pitched, span: 18 m, depth: 2.4 m, slope: 1/30, panel_length: 3 m}
roof: {spacing: 6 m, dead_load: 0.4 kN/m2}

defaults: {steel: S235, catalogue: gost-8509, family: 2L, least: L50x5, gusset: 6 mm}
groups:
  bottom: {out_of_plane_length: 9 m}
