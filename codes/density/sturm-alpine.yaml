kind: density
format: 1
id: sturm-alpine
version: 1.0.0
name: Sturm's law for alpine snow
source: Sturm et al. (2010), as the R package nixmass gives it
verified: true

formula: sturm
constants: [0.5975, 0.2237, 0.0012, 0.0038]  # greatest and initial g/cm3, per cm, per day
valid: {day_of_year: [-92, 182]}
