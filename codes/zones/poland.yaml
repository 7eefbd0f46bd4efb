kind: zones
format: 1
id: poland
version: 1.0.0
source: PN-EN 1991-1-3/NA
verified: true
return_period: 50

zones:  # ground snow in kN/m2, at an altitude of A m
  1: max(0.70, 0.007*A - 1.4)
  2: 0.9
  3: max(1.2, 0.006*A - 0.6)
  4: 1.6
  5: max(2.0, 0.93*exp(0.00134*A))

examples:
  - {name: "0.006·500 − 0.6", zone: 3, altitude: 500, ground_snow: 2.4}
