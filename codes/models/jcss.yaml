kind: model
format: 1
id: jcss
version: 1.0.0
name: Buckling at the random yield strength, with model uncertainties
source: JCSS Probabilistic Model Code

# Buckling curves, buckling lengths and roof shapes. The flat-roof shape of 0.8 equals the JCSS mean,
# 0.4 + 0.6·exp(−0.1u), at a mean winter wind u of 4 m/s. Raise `roof.exposure` on a calmer site.
rules: eurocode

yield_strength:
  source: JCSS, 3.2; the nominal value 1.5 to 2 deviations below the mean, taken as 1.75
  verified: true
  distribution: lognormal
  cov: 0.07
  nominal_below: 1.75
  minus: 20
  established_up_to: 380
area: {cov: 0.032, source: "JCSS, 3.10; normal there, lognormal here", verified: true}
self_weight: {cov: 0.04, source: "JCSS, 2.1 and 3.10; density and area together, rounded up", verified: true}
permanent_load: {cov: 0.10, source: "JRC working group on the reliability of the Eurocodes (2021)", verified: true}
resistance_model:
  source: JCSS, 3.9, steel in bending with axial force; assumed for buckling, which has no row there
  verified: false
  cov: 0.05
effect_model: {cov: 0.05, source: "JCSS, 3.9, axial force", verified: true}
moment_model: {cov: 0.10, source: "JCSS, 3.9, moments and shear in frames", verified: true}
roof_factor:
  source: JCSS, 2.12; beta-distributed there, lognormal here, and its mean assumes a wind of 4 m/s
  verified: false
  cov: 0.15
