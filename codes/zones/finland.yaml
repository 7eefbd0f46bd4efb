kind: zones
format: 1
id: finland
version: 1.0.0
source: the Finnish annex to SFS-EN 1991-1-3, whose isolines are named by their load
verified: false
return_period: 50

zones: {2: 2.0, 2.25: 2.25, 2.5: 2.5, 2.75: 2.75, 3: 3.0, 3.25: 3.25, 3.5: 3.5}  # kN/m2

examples:
  - {name: Helsinki, zone: 2.75, ground_snow: 2.75}
