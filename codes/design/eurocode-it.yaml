kind: code
format: 1
id: eurocode-it
version: 1.0.0
name: The Eurocodes with the Italian values of NTC 2018
extends: eurocode
snow_map: eurocode-it
snow_zones: italy

# All permanent load is taken as non-structural (G2), except the steel's weight where reltool adds it.
permanent_factor: {value: 1.5, source: "NTC 2018, table 2.6.I, G2", verified: true}
self_weight_factor: {value: 1.3, source: "NTC 2018, table 2.6.I, G1", verified: true}
favourable_permanent_factor: {value: 0.8, source: "NTC 2018, table 2.6.I, G2", verified: true}
importance_factor:
  source: NTC 2018, which has no factor by class on snow
  verified: false
  values: {CC1: 1.0, CC2: 1.0, CC3: 1.0}
least_exposure: {value: 0.9, source: "NTC 2018, 3.4.4", verified: true}
section_factor: {value: 1.05, source: "NTC 2018, table 4.2.VII", verified: true}
buckling_factor: {value: 1.05, source: "NTC 2018, table 4.2.VII", verified: true}

examples:
  - name: a tie, 1.5·20 + 1.5·0.8·1.5·50 against 2848·0.235/1.05
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 50}
    ground_snow: 1.5
    expect: {design_force: 120, design_resistance: 637.4}
