kind: zones
format: 1
id: uk
version: 1.0.0
source: the UK annex to BS EN 1991-1-3, eq. NA.1
verified: true
return_period: 50

zones:  # ground snow in kN/m2, at an altitude of A m
  1: 0.15 + (0.1*1 + 0.05) + (A - 100)/525
  2: 0.15 + (0.1*2 + 0.05) + (A - 100)/525
  3: 0.15 + (0.1*3 + 0.05) + (A - 100)/525
  4: 0.15 + (0.1*4 + 0.05) + (A - 100)/525
  5: 0.15 + (0.1*5 + 0.05) + (A - 100)/525
  6.5: 0.15 + (0.1*6.5 + 0.05) + (A - 100)/525

examples:
  - {name: "0.15 + 0.35 + 105/525", zone: 3, altitude: 205, ground_snow: 0.7}
