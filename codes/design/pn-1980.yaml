kind: code
format: 1
id: pn-1980
version: 1.0.0
name: Polish norms, PN-80/B-02010 before 2006 for snow and PN-90/B-03200 for steel
snow_map: pn-1980
snow_return_period: 5  # recalled
snow_zones: poland-1980
successor: eurocode-pl

combinations:
  source: PN-82/B-02000, basic combination
  verified: false
  worst_of: [{name: basic}]
permanent_factor: {value: 1.2, source: "PN-82/B-02001, layers made in a factory", verified: false}
self_weight_factor: {value: 1.1, source: PN-82/B-02001, verified: false}
favourable_permanent_factor: {value: 0.9, source: PN-82/B-02001, verified: false}
snow_factor: {value: 1.4, source: PN-80/B-02010, verified: false}
importance_factor:
  source: assumed
  verified: false
  values: {CC1: 1.0, CC2: 1.0, CC3: 1.0}
snow_shape:
  # An unheated, uninsulated roof takes a fifth more: state `roof.thermal: 1.2`.
  source: PN-80/B-02010 for a flat roof; the fall with pitch is assumed as in EN 1991-1-3
  verified: false
  by_pitch: {0: 0.8, 30: 0.8, 60: 0}
snow_arrangements:
  source: assumed as in EN 1991-1-3
  verified: false
  sides: {uniform: [1, 1], left: [1, 0.5], right: [0.5, 1]}

elastic_modulus: {value: 205000, source: PN-90/B-03200, verified: true}
design_strengths:
  source: PN-90/B-03200, table 2, for St3S, to which S235 is taken as equal
  verified: false
  grades:
    St3S: [{up_to: 16 mm, value: 215}]
    S235: [{up_to: 16 mm, value: 215}]
material_factor: {value: 1.15, source: "PN-90/B-03200, for other steels", verified: false}
buckling:
  source: PN-90/B-03200, 4.4
  verified: false  # the formula and curve c were seen; the other curves are recalled
  formula: pn
  constants: {slenderness: [1.15]}
  curves: {a0: [2.5], a: [2.0], b: [1.6], c: [1.2]}
buckling_curves:
  source: PN-90/B-03200, table 10, with the lower curve wherever in doubt
  verified: false
  rules:
    - {shape: [box, tube], forming: hot, y: a, z: a}
    - {shape: [i], depth_to_width_above: 1.2, y: a, z: b}
    - {shape: [i], y: b, z: c}
    - {shape: [angle, double-angle, box, tube], y: c, z: c}
effective_lengths:
  source: PN-90/B-03200, annex 1
  verified: false
  rules:
    - {role: [web], shape: [double-angle], in_plane: 0.8, out_of_plane: 1.0}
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
  source: PN-90/B-03200, 4.4.1
  verified: false
  rules: [{action: compression, value: 250}]
