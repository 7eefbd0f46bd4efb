kind: code
format: 1
id: eurocode-pl
version: 1.0.0
name: The Eurocodes with the Polish national annexes
extends: eurocode
snow_map: eurocode-pl
snow_zones: poland

combinations:
  source: PN-EN 1990/NA, which is recalled to recommend 6.10a and 6.10b
  verified: false
  worst_of:
    - {name: 6.10a, snow: accompanying}
    - {name: 6.10b, permanent_reduction: 0.85}
