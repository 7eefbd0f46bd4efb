kind: density
format: 1
id: sturm-tundra
version: 1.0.0
name: Sturm's law for tundra snow
source: Sturm et al. (2010), as the R package nixmass gives it
verified: true

formula: sturm
constants: [0.3630, 0.2425, 0.0029, 0.0049]  # greatest and initial g/cm3, per cm, per day
valid: {day_of_year: [-92, 182]}
