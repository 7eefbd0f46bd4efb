kind: zones
format: 1
id: sweden
version: 1.0.0
source: Boverket's map in EKS, whose zones are named by their load
verified: true
return_period: 50

zones: {1: 1.0, 1.5: 1.5, 2: 2.0, 2.5: 2.5, 3: 3.0, 3.5: 3.5, 4.5: 4.5, 5.5: 5.5}  # kN/m2

examples:
  - {name: "a zone's value holds at any altitude", zone: 2.5, altitude: 300, ground_snow: 2.5}
