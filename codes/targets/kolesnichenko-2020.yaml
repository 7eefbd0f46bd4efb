kind: targets
format: 1
id: kolesnichenko-2020
version: 1.0.0
name: Target indices for existing steel structures
source: Kolesnichenko, Selyutin, Chernykh and Mnatsakanyan (2020)

period:
  source: assumed; the paper names no period, and its new level is the 50-year row of EN 1990
  verified: false
  years: 50
new:
  source: Kolesnichenko et al. (2020), after EN 1990, table B2
  verified: true
  values: {CC1: 3.3, CC2: 3.8, CC3: 4.3}
repair: {below_new: 0.5, source: Kolesnichenko et al. (2020), verified: true}
emergency: {below_new: 1.5, source: Kolesnichenko et al. (2020), verified: true}
life_safety:  # keeps a person's annual risk of death under 1e-5
  source: Kolesnichenko et al. (2020)
  verified: true
  values: {CC1: [2.3, 0.7], CC2: [3.4, 0.6], CC3: [4.0, 0.5]}
