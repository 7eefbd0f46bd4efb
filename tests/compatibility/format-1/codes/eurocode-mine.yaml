kind: code
format: 1
id: eurocode-mine
version: 1.0.0
extends: eurocode
buckling_factor: {value: 1.1, source: "our annex, 6.1", verified: true}
examples:
  - name: a tie, 1.35·20 + 1.5·0.8·50
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 50}
    ground_snow: 1.0
    expect: {design_force: 87}
