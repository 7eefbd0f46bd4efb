kind: density
format: 1
id: graenzer
version: 1.0.0
name: Gränzer's law
source: as Yakov gives it; no other source was found
verified: false

formula: logarithmic
constants: [7, 1.8, 1.4]  # final and fresh density in kN/m3, and a depth in m
# The range of validity is a judgement; the source gives none.
valid: {depth: [0, 3]}
