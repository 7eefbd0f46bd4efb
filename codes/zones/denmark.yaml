kind: zones
format: 1
id: denmark
version: 1.0.0
source: DS/EN 1991-1-3 DK NA; the whole country is one zone
verified: true
return_period: 50

zones: {1: 1.0}  # kN/m2

examples:
  - {name: anywhere, zone: 1, ground_snow: 1.0}
