kind: zones
format: 1
id: italy
version: 1.0.0
source: NTC 2018, 3.4.2
verified: true
return_period: 50
highest: 1500 m

zones:  # ground snow in kN/m2, at an altitude of A m
  I-alpine: where(A <= 200, 1.50, 1.39*(1 + (A/728)^2))
  I-mediterranean: where(A <= 200, 1.50, 1.35*(1 + (A/602)^2))
  II: where(A <= 200, 1.00, 0.85*(1 + (A/481)^2))
  III: where(A <= 200, 0.60, 0.51*(1 + (A/481)^2))

examples:
  - {name: "the example at lisa.blue", zone: I-alpine, altitude: 578, ground_snow: 2.266}
  - {name: "0.51·(1 + 2²)", zone: III, altitude: 962, ground_snow: 2.55}
