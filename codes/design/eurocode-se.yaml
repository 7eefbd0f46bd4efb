# The Swedish safety classes 1 to 3 stand for CC1 to CC3. Choose the class by Boverket's rules.
kind: code
format: 1
id: eurocode-se
version: 1.0.0
name: The Eurocodes with the Swedish choices of EKS
extends: eurocode
snow_map: eurocode-se
snow_zones: sweden
leaves_out:
  - the Swedish partial factor at bolt holes

combinations:
  source: EKS, table B-3
  verified: true
  worst_of:
    - {name: 6.10a, snow: absent}
    - {name: 6.10b, permanent_reduction: 0.89}
snow_combination_factor: null  # snow never accompanies
importance_factor:
  source: EKS, γd by safety class
  verified: true
  values: {CC1: 0.83, CC2: 0.91, CC3: 1.0}
least_exposure: {value: 1.0, source: "EKS, on EN 1991-1-3, 5.2", verified: false}
duopitch:
  source: EKS, part C, 1.1.3, 12a §
  verified: false  # that the windward slope keeps its snow was seen; the lee slope's values are recalled
  windward: 1
  lee_by_pitch: {0: 0, 20: 0.3, 30: 0.3, 60: 0}

examples:
  - name: a tie of safety class 2, 0.91·(0.89·1.35·20 + 1.5·0.8·2·25)
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 25}
    ground_snow: 2.0
    expect: {design_force: 76.47}
  - name: the tie of a roof of 20°, (0.89·1.35·0.3·30 + 1.5·2·(0.8 + 1.1)·15)·3/2.184
    structure:
      nodes: {L: [0, 0], A: [6, 2.184], R: [12, 0]}
      supports: {L: pin, R: roller}
      roof: {line: [L, A, R], spacing: 5, dead_load: 0.3, add_self_weight: false, bears_on: joints}
      defaults: {section: IPE300, steel: S235}
      members: {tie: {nodes: [L, R]}, left: {nodes: [L, A]}, right: {nodes: [A, R]}}
    ground_snow: 2.0
    consequence_class: CC3
    expect: {design_force: 132.3}
