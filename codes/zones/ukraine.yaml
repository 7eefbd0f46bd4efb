kind: zones
format: 1
id: ukraine
version: 1.0.0
source: DBN V.1.2-2, figure 8.1
verified: false
return_period: 50

zones:  # ground snow in kN/m2, at an altitude of A m
  1: 0.8
  2: 1.0
  3: 1.2
  4: 1.4
  5: 1.6
  6: 1.8
