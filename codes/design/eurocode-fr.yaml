kind: code
format: 1
id: eurocode-fr
version: 1.0.0
name: The Eurocodes with the French national annexes
extends: eurocode
snow_map: eurocode-fr
snow_zones: france
leaves_out:
  - the rain in valleys and gutters
  - any French changes to the drifts

importance_factor:
  source: NF EN 1990/NA, which has no factor by class
  verified: false
  values: {CC1: 1.0, CC2: 1.0, CC3: 1.0}
least_exposure: {value: 1.0, source: "NF EN 1991-1-3/NA, 5.2", verified: true}
rain_on_snow:
  source: NF EN 1991-1-3/NA, 5.2
  verified: false
  load: 0.2
  below_pitch: 3 %
exceptional_snow:
  source: NF EN 1991-1-3/NA, which gives the load by zone
  verified: true
  where: the zones A2, B1, B2, C2 and D

examples:
  - name: a flat purlin in zone A1, 2·(1.35·0.3 + 1.5·(0.8·0.45 + 0.2))·6²/8 kNm
    structure:
      beam: [6]
      roof: {spacing: 2, dead_load: 0.3, add_self_weight: false}
      defaults: {section: IPE200, steel: S235, top_restraint: continuous, bottom_restraint: continuous}
    ground_snow: 0.45
    expect: {design_force: 11.205}
  - name: a tie in zone D, where 20 + 0.8·1.8·50 exceeds 1.35·20 + 1.5·0.8·0.9·50
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 50}
    ground_snow: 0.9
    exceptional_snow: 1.8
    expect: {design_force: 92}
