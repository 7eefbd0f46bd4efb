kind: site
format: 1
name: Varna
also_known_as: [Варна]
source: Yakov, table II.6 (R² = 0.966), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 48.3, 50: 57.0}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.11 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it

caution: >-
  80 cm of snow is on record at Varna, far above the fitted 50-year depth of 57.0 cm,
  so the fit may understate the risk.
