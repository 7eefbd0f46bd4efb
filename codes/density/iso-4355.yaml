kind: density
format: 1
id: iso-4355
version: 1.0.0
name: 3 − 2·exp(−1.5·d)
source: Yakov, who credits the JCSS; recalled as an annex of ISO 4355:1998
verified: false

formula: exponential
constants: [3, 2, 1.5]  # kN/m3, kN/m3 and 1/m
# The range of validity is a judgement; the source gives none.
valid: {depth: [0, 3]}
