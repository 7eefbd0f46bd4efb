kind: code
format: 1
id: eurocode-bg-610ab
version: 1.0.0
name: The Bulgarian Eurocodes, with the worse of 6.10a and 6.10b
extends: eurocode-bg

combinations:
  source: EN 1990:2002, eq. 6.10a and 6.10b, table A1.2(B)
  verified: true
  worst_of:
    - {name: 6.10a, snow: accompanying}
    - {name: 6.10b, permanent_reduction: 0.85}
