kind: zones
format: 1
id: germany
version: 1.0.0
source: DIN EN 1991-1-3/NA
verified: true
return_period: 50
highest: 1500 m

zones:  # ground snow in kN/m2, at an altitude of A m
  1: max(0.65, 0.19 + 0.91*((A + 140)/760)^2)
  1a: 1.25*max(0.65, 0.19 + 0.91*((A + 140)/760)^2)
  2: max(0.85, 0.25 + 1.91*((A + 140)/760)^2)
  2a: 1.25*max(0.85, 0.25 + 1.91*((A + 140)/760)^2)
  3: max(1.10, 0.31 + 2.91*((A + 140)/760)^2)

examples:
  - {name: "0.25 + 1.91·1²", zone: 2, altitude: 620, ground_snow: 2.16}
