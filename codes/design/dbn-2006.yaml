kind: code
format: 1
id: dbn-2006
version: 1.0.0
name: Ukrainian norms, DBN V.1.2-2:2006 for loads and DBN V.2.6-198:2014 for steel
snow_map: dbn-2006
snow_return_period: 50
snow_zones: ukraine
successor: eurocode

combinations:
  source: DBN V.1.2-2, basic combination
  verified: false
  worst_of: [{name: basic}]
permanent_factor: {value: 1.2, source: "DBN V.1.2-2, table 5.1, layers made in a factory", verified: false}
self_weight_factor: {value: 1.05, source: "DBN V.1.2-2, table 5.1", verified: true}
favourable_permanent_factor: {value: 0.9, source: "DBN V.1.2-2, table 5.1", verified: false}
snow_factor:
  source: DBN V.1.2-2, table 8.1
  verified: true
  by_return_period:
    {1: 0.24, 5: 0.55, 10: 0.69, 20: 0.83, 40: 0.96, 50: 1.00, 60: 1.04, 80: 1.10, 100: 1.14, 150: 1.22,
     200: 1.26, 300: 1.34, 500: 1.44}
snow_altitude_factor: {base: 0.3, per_metre: 0.0014, source: "DBN V.1.2-2, section 8, from 500 m up", verified: true}
importance_factor:
  source: DBN V.1.2-14, members of category A
  verified: false
  values: {CC1: 1.0, CC2: 1.1, CC3: 1.25}
snow_shape:
  source: DBN V.1.2-2, annex Zh
  verified: true
  by_pitch: {0: 1.0, 25: 1.0, 60: 0}
snow_arrangements:
  source: DBN V.1.2-2, annex Zh; snow on half the span is assumed
  verified: false
  sides: {uniform: [1, 1], left: [1, 0], right: [0, 1], drift-left: [1.25, 0.75], drift-right: [0.75, 1.25]}
  only_at_pitch: {drift-left: [20, 30], drift-right: [20, 30]}

elastic_modulus: {value: 206000, source: DBN V.2.6-198, verified: false}
design_strengths:
  source: SNiP II-23-81, table 51, taken to hold for DBN V.2.6-198
  verified: false
  grades:
    C235: [{up_to: 20 mm, value: 230}]
    C245: [{up_to: 20 mm, value: 240}]
    C255: [{up_to: 10 mm, value: 250}, {up_to: 20 mm, value: 240}]
    C345: [{up_to: 10 mm, value: 335}, {up_to: 20 mm, value: 315}, {up_to: 40 mm, value: 300}]
material_factor: {value: 1.05, source: "DBN V.2.6-198, table 7.2, for other steels", verified: false}
working_factors:
  source: SP 16.13330, table 1, taken to hold for DBN V.2.6-198
  verified: false
  rules:
    - {action: compression, shape: [angle], value: 0.75}
    - {action: compression, shape: [double-angle], role: [web, unstated], slenderness_from: 60, value: 0.8}
buckling:
  source: DBN V.2.6-198, 8.1.3
  verified: true
  formula: dbn
  constants: {stocky: [0.4], euler: [9.87, 39.48], cap: [7.6]}
  curves: {a: [0.03, 0.06, 3.8], b: [0.04, 0.09, 4.4], c: [0.04, 0.14, 5.8]}  # α, β, and where the cap starts
buckling_curves:
  source: DBN V.2.6-198, table 8.1; boxes and single angles take the lower of the likely curves
  verified: false
  rules:
    - {shape: [tube], y: a, z: a}
    - {shape: [box, i], y: b, z: b}
    - {shape: [angle, double-angle], y: c, z: c}
effective_lengths:
  source: SNiP II-23-81, table 11, taken to hold for DBN V.2.6-198
  verified: false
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
  source: SP 16.13330, tables 32 and 33, taken to hold for DBN V.2.6-198
  verified: false
  rules:
    - {action: tension, value: 400}
    - {role: [bracing], value: 200}
    - {role: [web], value: 210, less_at_full_use: 60, least_use: 0.5}
    - {value: 180, less_at_full_use: 60, least_use: 0.5}
