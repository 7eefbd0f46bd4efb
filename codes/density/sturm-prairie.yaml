kind: density
format: 1
id: sturm-prairie
version: 1.0.0
name: Sturm's law for prairie snow
source: Sturm et al. (2010), as the R package nixmass gives it
verified: true

formula: sturm
constants: [0.5940, 0.2332, 0.0016, 0.0031]  # greatest and initial g/cm3, per cm, per day
valid: {day_of_year: [-92, 182]}
