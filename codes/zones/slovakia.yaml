kind: zones
format: 1
id: slovakia
version: 1.0.0
# Four regions, which are not these zones, also have exceptional snow. A site there states it.
source: STN EN 1991-1-3/NA1:2012
verified: true
return_period: 50
highest: 1500 m

zones:  # ground snow in kN/m2, at an altitude of A m
  1: 0.454 + A/970
  2: 0.425 + A/505
  3: 0.454 + A/970
  4: 0.716 + A/430
  5: 0.934 + A/315

examples:
  - {name: "0.716 + 860/430", zone: 4, altitude: 860, ground_snow: 2.716}
