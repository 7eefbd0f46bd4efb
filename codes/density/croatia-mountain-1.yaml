kind: density
format: 1
id: croatia-mountain-1
version: 1.0.0
name: Croatia, the first mountain region
source: as Yakov gives it
verified: true

formula: altitude
constants: [131.3, 0.1435]  # kg/m3, and kg/m3 for each m
# The range of validity is a judgement; the source gives none.
valid: {altitude: [0, 1600]}
