kind: code
format: 1
id: eurocode-bg
version: 1.0.0
name: The Eurocodes with the Bulgarian national annexes
extends: eurocode
snow_map: eurocode-bg

section_factor: {value: 1.05, source: "BDS EN 1993-1-1/NA, as Yakov gives it", verified: true}
buckling_factor: {value: 1.05, source: "BDS EN 1993-1-1/NA, as Yakov gives it", verified: true}
