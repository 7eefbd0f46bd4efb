kind: density
format: 1
id: constant
version: 1.0.0
name: A constant density
source: Yakov
verified: true

formula: constant
constants: [2.0]  # kN/m3
# The range of validity is a judgement; the source gives none.
valid: {depth: [0, 1.5]}
