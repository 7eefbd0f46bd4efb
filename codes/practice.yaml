kind: practice
format: 1
id: practice
version: 1.0.0
name: Figures for assessing a structure as it stands

bow_tolerance: {value: 1000, source: "L/1000, the bow behind the European buckling curves", verified: false}
joint:  # a joint's true resistance over its design resistance
  source: a partial factor of 1.25 times the JCSS model factor for welds, 1.15, with its scatter
  verified: false
  mean: 1.44
  cov: 0.15

corrosion_categories:  # the first year's loss from one face, in micrometres: the top of each range
  source: ISO 9223
  verified: true
  values: {C1: 1.3, C2: 25, C3: 50, C4: 80, C5: 200, CX: 700}
corrosion_law: {exponent: 0.523, linear_after: 20, source: "ISO 9224, carbon steel, B1", verified: true}
corrosion_scatter: {cov: 0.4, source: assumed, verified: false}

prior_tests: {value: 50, source: "JCSS, 3.2: what its yield-strength model is worth", verified: true}
least_test_scatter: {cov: 0.10, source: "EN 1990, D7.1, where the scatter is unknown", verified: false}
weighing_error: {cov: 0.10, source: "assumed, for one sample against the whole roof", verified: false}

brace_mass: {value: 3.8, source: "assumed, in kg/m: one L50x5", verified: false}
snow_weights:  # kN/m3
  source: EN 1991-1-3:2003, annex E, with old snow at the top of its range; ice at 917 kg/m3
  verified: true
  values: {fresh: 1.0, settled: 2.0, old: 3.5, wet: 4.0, ice: 9.0}

# In radians, under a code that has no rules for bending.
sway_imperfection: {value: 0.005, source: "EN 1993-1-1:2005, 5.3.2", verified: true}

wind_profile:
  source: EN 1991-1-4, 4.3 to 4.5, on flat ground
  verified: true
  terrains: {"0": [0.003, 1], I: [0.01, 1], II: [0.05, 2], III: [0.3, 5], IV: [1.0, 10]}
  factor: 0.19
  exponent: 0.07
  reference_roughness: 0.05
  gust: 7
  air_density: 1.25
uplift: {value: 0.9, source: "EN 1991-1-4: 0.7 for zone H of a flat roof, and 0.2 inside", verified: false}
wind_scatter: {cov: 0.14, source: "JRC working group (2021), for the 50-year maximum", verified: true}
wind_model: {mean: 0.97, cov: 0.26, source: "JRC working group (2021), the part that stays", verified: true}
