kind: zones
format: 1
id: romania
version: 1.0.0
source: CR 1-1-3/2012, whose zones are named by their load up to 1000 m
verified: true
return_period: 50
highest: 1500 m
highest_by_zone: {2.5: 1000 m}

zones:  # ground snow in kN/m2, at an altitude of A m
  1.5: 1.5 + 0.00752*max(0, A - 1000)
  2: 2.0 + 0.00691*max(0, A - 1000)
  2.5: 2.5

examples:
  - {name: Bucharest, zone: 2, altitude: 80, ground_snow: 2.0}
  - {name: "1.5 + 0.00752·200", zone: 1.5, altitude: 1200, ground_snow: 3.004}
