kind: code
format: 1
id: eurocode-bg-light-roof
version: 1.0.0
name: The Bulgarian Eurocodes, with Yakov's snow factor for light roofs
extends: eurocode-bg

snow_factor:
  source: Yakov, eq. V.3
  verified: true
  by_dead_to_snow_ratio: [{below: 0.8, value: 1.7}, {value: 1.5}]

examples:
  - name: a light roof, 1.35·20 + 1.7·0.8·50
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 50}
    ground_snow: 1.0
    expect: {design_force: 95}
