kind: density
format: 1
id: croatia-mountain-2
version: 1.0.0
name: Croatia, the second mountain region
source: as Yakov gives it
verified: true

formula: altitude
constants: [150.9, 0.1417]  # kg/m3, and kg/m3 for each m
# The range of validity is a judgement; the source gives none.
valid: {altitude: [0, 1600]}
