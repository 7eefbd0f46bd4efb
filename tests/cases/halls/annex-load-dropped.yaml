# Two bays and an annex on a stub. With `bears_on: joints`, only the ends of the annex beam would be loaded.
kind: structure
format: 1
name: Two-bay hall with annex
site: site-de.yaml
code: eurocode
model: jcss
consequence_class: CC2
roof:
  spacing: 6
  bears_on: joints
  dead_load: 0.35
  line: [E1, A1, E2, A2, E3, N0, N2]
  drifts: [{type: step, x: 36, height: 2.5, upper_width: 36, upper_pitch: 10}]
nodes: {B1: [0, 0], E1: [0, 6.5], A1: [9, 8.09], E2: [18, 6.5], B2: [18, 0], A2: [27, 8.09], E3: [36, 6.5], N1: [36, 4], N0: [36.01, 4], B3: [36, 0], N2: [42, 3.5], B4: [42, 0]}
supports: {B1: pin, B2: pin, B3: pin, B4: pin}
defaults: {steel: S355, ends: rigid}
groups:
  col: {section: IPE450, top_restraint: 1.6, bottom_restraint: 1.6, out_of_plane_length: 1.6}
  raf: {section: IPE450, top_restraint: 1.5, bottom_restraint: 1.5, out_of_plane_length: 1.5}
members:
  C1: {nodes: [B1, E1], group: col}
  R1: {nodes: [E1, A1], group: raf}
  R2: {nodes: [A1, E2], group: raf}
  C2: {nodes: [B2, E2], section: HEA240}
  R3: {nodes: [E2, A2], group: raf}
  R4: {nodes: [A2, E3], group: raf}
  C3a: {nodes: [B3, N1], group: col}
  C3b: {nodes: [N1, E3], group: col}
  ST: {nodes: [N1, N0], section: IPE300}
  AN: {nodes: [N0, N2], section: IPE300, ends: pinned, top_restraint: 1.5, out_of_plane_length: 1.5}
  C4: {nodes: [B4, N2], section: HEA120, ends: pinned}
