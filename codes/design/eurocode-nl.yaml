kind: code
format: 1
id: eurocode-nl
version: 1.0.0
name: The Eurocodes with the Dutch national annexes
extends: eurocode
snow_map: eurocode-nl
snow_zones: netherlands
leaves_out:
  - the imposed load on a roof
  - ponding (which often governs a flat roof)

combinations:
  source: NEN-EN 1990/NB, table NB.4
  verified: true
  worst_of:
    - {name: 6.10a, snow: absent}
    - {name: 6.10b, permanent_reduction: 0.89}
snow_combination_factor: null  # snow never accompanies
favourable_permanent_factor: {value: 0.9, source: "NEN-EN 1990/NB, table NB.4", verified: true}
importance_factor:
  # The annex rounds the products on permanent load, to 1.2 and 1.1 for CC1 and to 1.5 and 1.3 for CC3.
  source: NEN-EN 1990/NB, table NB.5, to within 2 %
  verified: true
  values: {CC1: 0.9, CC2: 1.0, CC3: 1.1}
least_exposure: {value: 1.0, source: "NEN-EN 1991-1-3/NB, 5.2", verified: true}

examples:
  - name: a light roof, 1.2·20 + 1.5·0.8·0.7·50
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 50}
    ground_snow: 0.7
    expect: {design_force: 66}
  - name: a heavy roof, 1.35·100 alone
    member: {section: IPE200, steel: S235, length: 3, permanent: 100, snow_effect: 10}
    ground_snow: 0.7
    expect: {design_force: 135}
