# Yakov's study. He does not print his roof weights, truss depths or mapped loads, so those are assumed.
kind: study
format: 1
name: Roof trusses in ten Bulgarian towns

structure: parametric.yaml
baseline: bg-1987

set:
  roof.add_self_weight: false   # the roof weights include the truss
  roof.snow_cases: [uniform]
  site.altitude: 500 m          # all ten lie under 1,000 m, which is all that the codes ask
  site.mapped_snow:             # each town's own fitted snow, at 2.0 kN/m3
    eurocode-bg: fitted         # 50 years
    bg-2004: fitted 25 years
    bg-1987: fitted 5 years

vary:
  site: [burgas, varna, vidin, petrich, pleven, plovdiv, ruse, svishtov, sofia, stara-zagora]
  truss.span: [18, 24, 30]
  roof.dead_load: {light: 0.4, medium: 1.2, heavy: 2.2}
  code: [bg-1987, bg-2004, eurocode-bg, eurocode-bg-610ab]
  importance_factor: [0.9, 1.0, 1.1]

also:
  - {code: [eurocode-bg-light-roof], importance_factor: [1.0]}
