kind: zones
format: 1
id: austria-2006
version: 1.0.0
# Since May 2022 Austria has no zones. Take today's load from the map at hora.gv.at, and state it.
source: ÖNORM B 1991-1-3:2006, in force until 2022
verified: true
return_period: 50
highest: 1500 m

zones:  # ground snow in kN/m2, at an altitude of A m
  2*: (0.642*1.6 + 0.009)*(1 + (A/728)^2)
  2: (0.642*2 + 0.009)*(1 + (A/728)^2)
  3: (0.642*3 + 0.009)*(1 + (A/728)^2)
  4: (0.642*4.5 + 0.009)*(1 + (A/728)^2)

examples:
  - {name: "1.935·(1 + 1²)", zone: 3, altitude: 728, ground_snow: 3.87}
  - {name: "1.0362·(1 + 0.25²)", zone: 2*, altitude: 182, ground_snow: 1.101}
