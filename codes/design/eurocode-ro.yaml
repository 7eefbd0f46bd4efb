kind: code
format: 1
id: eurocode-ro
version: 1.0.0
name: The Eurocodes with the Romanian snow code CR 1-1-3/2012
extends: eurocode
snow_map: eurocode-ro
snow_zones: romania

snow_combination_factor: {value: 0.7, source: CR 0-2012, verified: true}
importance_factor:
  # CC3 stands for importance class I. A building of class II states `importance_factor: 1.1`.
  source: CR 1-1-3/2012, γIs by importance class
  verified: true
  values: {CC1: 1.0, CC2: 1.0, CC3: 1.15}
  applies_to: [snow, wind]  # wind is recalled to have the same factors
least_exposure: {value: 0.8, source: CR 1-1-3/2012, verified: true}
section_factor: {value: 1.0, source: "SR EN 1993-1-1/NA, as recalled", verified: false}
buckling_factor: {value: 1.0, source: "SR EN 1993-1-1/NA, as recalled", verified: false}

examples:
  - name: a tie of class I in Bucharest, 1.35·20 + 1.15·1.5·0.8·2·25
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 25}
    ground_snow: 2.0
    consequence_class: CC3
    expect: {design_force: 96}
