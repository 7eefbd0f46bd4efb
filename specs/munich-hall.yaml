# An invented hall of hollow sections, under München's real snow.
kind: structure
format: 1
name: Workshop in München, 15 m span

site: munich.yaml
code: eurocode
model: eurocode-calibration
targets: existing-roofs
consequence_class: CC2
service_life: 50

roof:
  spacing: 5 m
  dead_load: 0.5 kN/m2
  line: [T0, T1, T2, T3, T4, T5, T6]

nodes:
  T0: [0, 1.2]
  T1: [2.5, 1.35]
  T2: [5, 1.5]
  T3: [7.5, 1.65]
  T4: [10, 1.5]
  T5: [12.5, 1.35]
  T6: [15, 1.2]
  B1: [2.5, 0]
  B2: [5, 0]
  B3: [7.5, 0]
  B4: [10, 0]
  B5: [12.5, 0]

supports: {T0: pin, T6: roller}

defaults: {steel: S355, catalogue: en-10219, section: SHS50x4, role: web}

members:
  O1: {nodes: [T0, T1], section: SHS100x4, role: chord}
  O2: {nodes: [T1, T2], section: SHS100x4, role: chord}
  O3: {nodes: [T2, T3], section: SHS100x4, role: chord}
  O4: {nodes: [T3, T4], section: SHS100x4, role: chord}
  O5: {nodes: [T4, T5], section: SHS100x4, role: chord}
  O6: {nodes: [T5, T6], section: SHS100x4, role: chord}
  U1: {nodes: [B1, B2], section: SHS80x4, role: chord, out_of_plane_length: 5 m}
  U2: {nodes: [B2, B3], section: SHS80x4, role: chord, out_of_plane_length: 5 m}
  U3: {nodes: [B3, B4], section: SHS80x4, role: chord, out_of_plane_length: 5 m}
  U4: {nodes: [B4, B5], section: SHS80x4, role: chord, out_of_plane_length: 5 m}
  D1: {nodes: [T0, B1], section: SHS60x4, role: support}
  D2: {nodes: [T1, B2]}
  D3: {nodes: [T2, B3]}
  D4: {nodes: [T4, B3]}
  D5: {nodes: [T5, B4]}
  D6: {nodes: [T6, B5], section: SHS60x4, role: support}
  V1: {nodes: [B1, T1]}
  V2: {nodes: [B2, T2]}
  V3: {nodes: [B3, T3]}
  V4: {nodes: [B4, T4]}
  V5: {nodes: [B5, T5]}
