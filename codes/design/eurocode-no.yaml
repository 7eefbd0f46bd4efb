kind: code
format: 1
id: eurocode-no
version: 1.0.0
name: The Eurocodes with the Norwegian national annexes
extends: eurocode
snow_map: eurocode-no
snow_zones: norway

combinations:
  source: NS-EN 1990/NA, table NA.A1.2(B)
  verified: true
  worst_of:
    - {name: 6.10a, snow: accompanying}
    - {name: 6.10b, permanent_reduction: 0.89}
snow_combination_factor: {value: 0.7, source: "NS-EN 1990/NA, table NA.A1.1", verified: true}
importance_factor:
  source: NS-EN 1990/NA, on the variable loads of reliability class 1
  verified: false
  values: {CC1: 0.9, CC2: 1.0, CC3: 1.0}
  applies_to: [snow, wind]
section_factor: {value: 1.05, source: "NS-EN 1993-1-1/NA, 6.1", verified: true}
buckling_factor: {value: 1.05, source: "NS-EN 1993-1-1/NA, 6.1", verified: true}

examples:
  - name: a light roof of class 1, 0.89·1.35·20 + 0.9·1.5·0.8·3.5·10 against 2848·0.235/1.05
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 10}
    ground_snow: 3.5
    consequence_class: CC1
    expect: {design_force: 61.83, design_resistance: 637.4}
  - name: a heavy roof, 1.35·200 + 1.5·0.7·0.8·3.5·10
    member: {section: IPE200, steel: S235, length: 3, permanent: 200, snow_effect: 10}
    ground_snow: 3.5
    expect: {design_force: 299.4}
