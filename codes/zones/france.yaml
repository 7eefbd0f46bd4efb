kind: zones
format: 1
id: france
version: 1.0.0
source: NF EN 1991-1-3/NA
verified: true
return_period: 50
highest: 2000 m

zones:  # ground snow in kN/m2, at an altitude of A m
  A1: 0.45 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  A2: 0.45 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  B1: 0.55 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  B2: 0.55 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  C1: 0.65 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  C2: 0.65 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  D: 0.90 + max(0, A/1000 - 0.2, 1.5*A/1000 - 0.45, 3.5*A/1000 - 2.45)
  E: 1.40 + max(0, 1.5*A/1000 - 0.3, 3.5*A/1000 - 1.3, 7*A/1000 - 4.8)
exceptional: {A2: 1.00, B1: 1.00, B2: 1.35, C2: 1.35, D: 1.80}

examples:
  - {name: "the plain", zone: D, altitude: 50, ground_snow: 0.9, exceptional_snow: 1.8}
  - {name: "0.65 + 1.5·0.8 − 0.45", zone: C1, altitude: 800, ground_snow: 1.4, exceptional_snow: 0}
  - {name: "1.4 + 7·1.5 − 4.8", zone: E, altitude: 1500, ground_snow: 7.1}
