kind: density
format: 1
id: croatia-lowland
version: 1.0.0
name: Croatia, the lowlands
source: as Yakov gives it
verified: true

formula: altitude
constants: [170.5, 0.0723]  # kg/m3, and kg/m3 for each m
# The range of validity is a judgement; the source gives none.
valid: {altitude: [0, 600]}
