kind: code
format: 1
id: eurocode-610ab
version: 1.0.0
name: The Eurocodes, with the worse of 6.10a and 6.10b
extends: eurocode

combinations:
  source: EN 1990:2002, eq. 6.10a and 6.10b, table A1.2(B)
  verified: true
  worst_of:
    - {name: 6.10a, snow: accompanying}
    - {name: 6.10b, permanent_reduction: 0.85}

examples:
  - name: a heavy roof, where 6.10a governs with 1.35·100 + 1.5·0.5·0.8·20
    member: {section: IPE200, steel: S235, length: 3, permanent: 100, snow_effect: 20}
    ground_snow: 1.0
    altitude: 200
    expect: {design_force: 147}
