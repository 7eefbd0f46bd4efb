kind: density
format: 1
id: sturm-taiga
version: 1.0.0
name: Sturm's law for taiga snow
source: Sturm et al. (2010), as the R package nixmass gives it
verified: true

formula: sturm
constants: [0.2170, 0.2170, 0, 0]  # greatest and initial g/cm3, per cm, per day
valid: {day_of_year: [-92, 182]}
