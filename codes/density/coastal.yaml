kind: density
format: 1
id: coastal
version: 1.0.0
name: A constant density for mild coasts
source: Yakov
verified: true

formula: constant
constants: [1.5]  # kN/m3
# The range of validity is a judgement; the source gives none.
valid: {depth: [0, 1]}
