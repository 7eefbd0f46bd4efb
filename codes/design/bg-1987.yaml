# The text of these norms was not at hand. The steel rules are those of SNiP II-23-81, which reproduce all
# eight resistances of Yakov's figure III.3. The load factors are assumed from SNiP 2.01.07-85.
kind: code
format: 1
id: bg-1987
version: 1.0.0
name: Bulgarian norms of 1987 for steel, with the loads of their time
snow_map: bg-1987  # a mean annual maximum, so it has no return period
snow_zones: snip-1985
successor: eurocode-bg

combinations:
  source: SNiP 2.01.07-85, basic combination
  verified: false
  worst_of: [{name: basic}]
permanent_factor: {value: 1.1, source: assumed for the whole roof, verified: false}
favourable_permanent_factor: {value: 0.9, source: assumed from SNiP 2.01.07-85, verified: false}
snow_factor:
  source: SNiP 2.01.07-85, 5.7
  verified: false
  ratio_of: ground-snow
  by_dead_to_snow_ratio: [{below: 0.8, value: 1.6}, {value: 1.4}]
importance_factor:
  source: assumed
  verified: false
  values: {CC1: 1.0, CC2: 1.0, CC3: 1.0}
snow_shape:
  source: SNiP 2.01.07-85, annex 3
  verified: false
  by_pitch: {0: 1.0, 25: 1.0, 60: 0}
snow_arrangements:
  source: snow on the whole span or on half of it, assumed from SNiP 2.01.07-85
  verified: false
  sides: {uniform: [1, 1], left: [1, 0], right: [0, 1]}

elastic_modulus: {value: 206000, source: "Yakov, figure III.3", verified: true}
design_strengths:
  source: Yakov, figure III.3 (S235); SNiP II-23-81, table 51 (C grades)
  verified: true
  grades:
    S235: [{up_to: 20 mm, value: 225}]
    C235: [{up_to: 20 mm, value: 230}]
    C245: [{up_to: 20 mm, value: 240}]
    C255: [{up_to: 10 mm, value: 250}, {up_to: 20 mm, value: 240}]
    C345: [{up_to: 10 mm, value: 335}, {up_to: 20 mm, value: 315}, {up_to: 40 mm, value: 300}]
material_factor: {value: 1.05, source: "SNiP II-23-81, table 2, for other steels", verified: false}
working_factors:
  source: SNiP II-23-81, table 6
  verified: false  # 0.95 and 0.8 reproduce Yakov's figure; the other rows are recalled
  rules:
    - {action: compression, shape: [angle], value: 0.75}
    - {action: compression, shape: [double-angle], role: [web, unstated], slenderness_from: 60, value: 0.8}
    - {action: compression, shape: [box, tube], value: 1.0}
    - {value: 0.95}
buckling:
  source: SNiP II-23-81, 5.3, eq. 8 to 10
  verified: true
  formula: snip
  constants:
    ranges: [2.5, 4.5]
    stocky: [0.073, 5.53]
    medium: [1.47, 13.0, 0.371, 27.3, 0.0275, 5.53]
    slender: [332, 51]
effective_lengths:
  source: SNiP II-23-81, table 11
  verified: false  # 1.0 and 0.8 reproduce Yakov's figure; the other rows are recalled
  rules:
    - {role: [web], shape: [double-angle], in_plane: 0.8, out_of_plane: 1.0}
    - {role: [web], in_plane: 0.9, out_of_plane: 1.0}
    - {in_plane: 1.0, out_of_plane: 1.0}
effective_widths:  # the code's own rule is not at hand; rolled sections of ordinary steel stay whole
  source: EN 1993-1-5:2006, 4.4, borrowed for thin and rusted plates; the bound of 0.85 is assumed
  verified: false
  reference_strength: 235
  whole_down_to: 0.85
  constant: 28.4
  plates:
    internal: {buckling_factor: 4, start: 0.673, offset: 0.22}
    outstand: {buckling_factor: 0.43, start: 0.748, offset: 0.188}
    angle: {buckling_factor: 0.43, start: 0.748, offset: 0.188}
slenderness_limits:
  source: Yakov, figure III.3
  verified: true
  rules:
    - {action: compression, value: 180}
    - {action: tension, value: 400}

examples:
  - name: the top chord of Yakov's figure III.3
    member:
      {section: 2L75x6, catalogue: gost-8509, gusset: 6 mm, steel: S235, role: chord, length: 3.002,
       permanent: -33.66, snow_effect: -83.12}
    ground_snow: 0.7
    expect: {design_force: -130.18, design_resistance: 143.90}
