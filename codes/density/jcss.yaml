kind: density
format: 1
id: jcss
version: 1.0.0
name: The law of the JCSS Probabilistic Model Code
source: JCSS, 2.12
verified: true

formula: logarithmic
constants: [5.0, 1.7, 0.85]  # final and fresh density in kN/m3, and a depth in m
# The range of validity is a judgement; the source gives none.
valid: {depth: [0, 3]}
