kind: model
format: 1
id: eurocode-calibration
version: 1.0.0
name: The variables with which the partial factors of the Eurocodes were reviewed
source: JRC working group on the reliability of the Eurocodes (2021), as JCSS CodeCal reproduces it

rules: eurocode  # buckling curves, buckling lengths and roof shapes

yield_strength:
  source: JRC working group (2021); the nominal value is 0.83 of the mean
  verified: true
  distribution: lognormal
  cov: 0.05
  bias: 1.2048
  established_up_to: 420
# The study describes today's European mills. Other steel gets the lower mean of the JCSS.
modern_steel:
  source: assumed; these grades were introduced by EN 10025:1993
  verified: false
  grades: [S235, S275, S355, S420, S450, S460]
  since: 1993
old_yield_strength:
  source: JCSS, 3.2; the nominal value 1.5 to 2 deviations below the mean, taken as 1.75
  verified: true
  distribution: lognormal
  cov: 0.07
  nominal_below: 1.75
  minus: 20
  established_up_to: 380

self_weight: {cov: 0.025, source: JRC working group (2021), verified: true}
permanent_load: {cov: 0.10, source: JRC working group (2021), verified: true}

resistance_model:
  source: JCSS, 3.9, steel; assumed for tension, shear and stated resistances, which the study leaves out
  verified: false
  cov: 0.05
resistance_models:
  bending: {mean: 1.15, cov: 0.05, source: JRC working group (2021), verified: true}
  buckling: {mean: 1.0, cov: 0.10, source: JRC working group (2021), verified: true}
  lateral-torsional buckling:
    source: assumed to be that of buckling, since the study's 1.15 is for bending alone
    verified: false
    mean: 1.0
    cov: 0.10
effect_model: {cov: 0.05, source: "JCSS, 3.9, axial force", verified: true}
moment_model: {cov: 0.10, source: JRC working group (2021), verified: true}
roof_factor:
  source: >-
    JRC working group (2021): 0.81 on a characteristic value that includes this factor, which is
    0.81·0.9084/0.8208 on the code's μ·sk
  verified: true
  mean: 0.8965
  cov: 0.26
