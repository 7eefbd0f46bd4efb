kind: zones
format: 1
id: czechia
version: 1.0.0
source: ČSN EN 1991-1-3/NA; zone VIII needs a value for the site
verified: true
return_period: 50

zones:  # ground snow in kN/m2, at an altitude of A m
  I: 0.7
  II: 1.0
  III: 1.5
  IV: 2.0
  V: 2.5
  VI: 3.0
  VII: 4.0

examples:
  - {name: "a zone holds at any altitude", zone: III, altitude: 400, ground_snow: 1.5}
