kind: zones
format: 1
id: switzerland
version: 1.0.0
source: SIA 261, 5.2.6; a zone is named by the map's correction to the altitude, in m
verified: false  # the formula was seen; the corrections and the highest altitude are recalled
return_period: 50
highest: 2000 m

zones:  # ground snow in kN/m2, at an altitude of A m
  -200: max(0.9, 0.4*(1 + (max(0, A - 200)/350)^2))
  0: max(0.9, 0.4*(1 + (A/350)^2))
  +200: max(0.9, 0.4*(1 + ((A + 200)/350)^2))
  +400: max(0.9, 0.4*(1 + ((A + 400)/350)^2))
  +500: max(0.9, 0.4*(1 + ((A + 500)/350)^2))

examples:
  - {name: "0.4·(1 + 2²)", zone: +200, altitude: 500, ground_snow: 2.0}
  - {name: "the least load", zone: -200, altitude: 500, ground_snow: 0.9}
