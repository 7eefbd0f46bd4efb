# "verified" means that the value was seen in a public source, mostly design guides and software that
# quote the standard. It does not mean that it was compared with the printed standard.
kind: code
format: 1
id: eurocode
version: 1.0.0
name: EN 1990, EN 1991-1-3 and EN 1993-1-1, recommended values
snow_map: eurocode
snow_return_period: 50
current_eurocode: true

combinations:
  source: EN 1990:2002, eq. 6.10
  verified: true
  worst_of: [{name: "6.10"}]
permanent_factor: {value: 1.35, source: "EN 1990:2002, table A1.2(B)", verified: true}
favourable_permanent_factor: {value: 1.0, source: "EN 1990:2002, table A1.2(B)", verified: true}
snow_factor: {value: 1.5, source: "EN 1990:2002, table A1.2(B)", verified: true}
snow_combination_factor:
  source: EN 1990:2002, table A1.1, outside the Nordic countries
  verified: true
  by_altitude: [{up_to: 1000, value: 0.5}, {value: 0.7}]
importance_factor:
  source: EN 1990:2002, table B3
  verified: true
  values: {CC1: 0.9, CC2: 1.0, CC3: 1.1}
snow_shape:
  source: EN 1991-1-3:2003, table 5.2
  verified: true
  by_pitch: {0: 0.8, 30: 0.8, 60: 0}
snow_arrangements:
  source: EN 1991-1-3:2003, figure 5.3
  verified: true
  sides: {uniform: [1, 1], left: [1, 0.5], right: [0.5, 1]}
drifts:
  source: EN 1991-1-3:2003, 5.3.4, 5.3.6, 6.2 and annex B
  verified: false  # the parapet's drift length and the snow that slides are recalled
  weight: 2.0
  lengths: [5, 15]
  parapet: [0.8, 2.0]
  step: [0.8, 4.0]
  exceptional: 8
  valley: {0: 0.8, 30: 1.6}
  slides_above: 15
  slid_share: 0.5
curved_roof:
  source: EN 1991-1-3:2003, 5.3.5
  verified: true
  up_to_pitch: 60
  base: 0.2
  per_rise: 10
  highest: 2.0
  lesser_side: 0.5
solar_rows:
  source: EN 1991-1-3:2025, rows of tilted panels; the edition of 2003 has no rule for them
  verified: false  # the symbol for the height was inferred
  weight: 2.0
  highest: 1.0
  margin: 4
  up_to_pitch: 5
exceptional_snow: {factor: 2.0, source: "EN 1991-1-3:2003, 4.3", verified: true}
wind_factor: {value: 1.5, source: "EN 1990:2002, table A1.2(B)", verified: true}

elastic_modulus: {value: 210000, source: "EN 1993-1-1:2005, 3.2.6", verified: true}
section_factor: {value: 1.0, source: "EN 1993-1-1:2005, 6.1 and 6.2.3", verified: true}
buckling_factor: {value: 1.0, source: "EN 1993-1-1:2005, 6.1 and 6.3.1.1", verified: true}
net_section:
  source: EN 1993-1-1:2005, 6.2.3; EN 1993-1-8, 3.10.3, for two bolts at the least pitch
  verified: true
  coefficient: 0.9
  single_angle: 0.4
  factor: 1.25
buckling:
  source: EN 1993-1-1:2005, 6.3.1.2
  verified: true
  formula: ayrton-perry
  constants: {plateau: [0.2]}
  curves: {a0: [0.13], a: [0.21], b: [0.34], c: [0.49], d: [0.76]}
buckling_curves:
  source: EN 1993-1-1:2005, table 6.2, column S235 to S420
  verified: true
  rules:
    - {shape: [i], forming: welded, thickness_up_to: 40 mm, y: b, z: c}
    - {shape: [i], forming: welded, y: c, z: d}
    - {shape: [i], depth_to_width_above: 1.2, thickness_up_to: 40 mm, y: a, z: b}
    - {shape: [i], thickness_up_to: 100 mm, y: b, z: c}
    - {shape: [box, tube], forming: hot, y: a, z: a}
    - {shape: [box, tube], y: c, z: c}
    - {shape: [angle, double-angle], y: b, z: b}
effective_lengths:
  # The 0.75 of welded hollow braces has conditions that a spec does not show; state such lengths yourself.
  source: EN 1993-1-1:2005, annex BB.1, for welded ends or at least two bolts
  verified: false
  rules:
    - {shape: [angle], in_plane: 1.0, out_of_plane: 1.0}
    - {shape: [i], role: [chord], in_plane: 0.9, out_of_plane: 1.0}
    - {shape: [box, tube], role: [chord], in_plane: 0.9, out_of_plane: 0.9}
    - {role: [web], in_plane: 0.9, out_of_plane: 1.0}
    - {in_plane: 1.0, out_of_plane: 1.0}
single_angles:
  source: EN 1993-1-1:2005, BB.1.2, for welded ends or at least two bolts
  verified: false
  rules:
    - {shape: [angle], role: [web, support, bracing], slope: 0.7, offsets: {v: 0.35, y: 0.5, z: 0.5}}
bending:
  source: EN 1993-1-1:2005, 5.2, 5.3.2, 6.2, 6.3.2.3, 6.3.3 and annex B
  verified: false  # the web's limits under axial force, the load's height and the sway rules are recalled
  shear_modulus: 81000
  plastic_web: [396, 456]
  elastic_web: 124
  plateau: 0.4
  weight: 0.75
  load_height: 0.45
  sway_imperfection: 0.005
lateral_curves:
  source: EN 1993-1-1:2005, table 6.5, with curve d for all that it does not list
  verified: true
  rules:
    - {shape: [i], forming: hot, depth_to_width_above: 2, value: 0.49}
    - {shape: [i], forming: hot, value: 0.34}
    - {value: 0.76}
section_classes:
  source: EN 1993-1-1:2005, table 5.2
  verified: true
  reference_strength: 235
  limits:
    internal: [33, 38, 42]
    outstand: [9, 10, 14]
    angle: [0, 0, 11.5]
    tube: [50, 70, 90]
effective_widths:
  source: EN 1993-1-5:2006, 4.4
  verified: false  # the widths taken for angles and boxes are recalled
  constant: 28.4
  plates:
    internal: {buckling_factor: 4, start: 0.673, offset: 0.22}
    outstand: {buckling_factor: 0.43, start: 0.748, offset: 0.188}
    angle: {buckling_factor: 0.43, start: 0.748, offset: 0.188}

examples:
  - name: Gardner and Nethercot, example 6.7
    member: {section: CHS244.5x10, catalogue: en-10210, steel: S275, length: 4, permanent: -1000, snow_effect: 0}
    ground_snow: 1.0
    expect: {design_resistance: 1836.5}
