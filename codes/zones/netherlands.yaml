kind: zones
format: 1
id: netherlands
version: 1.0.0
source: NEN-EN 1991-1-3/NB; the whole country is one zone
verified: true
return_period: 50

zones: {1: 0.7}  # kN/m2

examples:
  - {name: anywhere, zone: 1, ground_snow: 0.7}
