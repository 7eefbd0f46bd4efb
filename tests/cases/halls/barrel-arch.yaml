# A circular arch, written as a polygon.
kind: structure
format: 1
name: Arched store, 18 m
site: site-pl.yaml
code: eurocode-pl
model: jcss
consequence_class: CC2
roof: {spacing: 4, dead_load: 0.25, height: 4.5, line: [N0, N1, N2, N3, N4, N5, N6, N7, N8, N9, N10, N11, N12]}
defaults: {steel: S235, section: IPE220, ends: rigid, top_restraint: 1.74, bottom_restraint: 3.5}
supports: {N0: pin, N12: pin}
nodes:
  N0: [0.000, 0.000]
  N1: [1.146, 1.305]
  N2: [2.480, 2.418]
  N3: [3.969, 3.312]
  N4: [5.578, 3.967]
  N5: [7.268, 4.366]
  N6: [9.000, 4.500]
  N7: [10.732, 4.366]
  N8: [12.422, 3.967]
  N9: [14.031, 3.312]
  N10: [15.520, 2.418]
  N11: [16.854, 1.305]
  N12: [18.000, 0.000]
members:
  A1: {nodes: [N0, N1]}
  A2: {nodes: [N1, N2]}
  A3: {nodes: [N2, N3]}
  A4: {nodes: [N3, N4]}
  A5: {nodes: [N4, N5]}
  A6: {nodes: [N5, N6]}
  A7: {nodes: [N6, N7]}
  A8: {nodes: [N7, N8]}
  A9: {nodes: [N8, N9]}
  A10: {nodes: [N9, N10]}
  A11: {nodes: [N10, N11]}
  A12: {nodes: [N11, N12]}
