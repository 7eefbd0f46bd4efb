kind: site
format: 1
name: Silistra
also_known_as: [Силистра]
source: Yakov, table II.6 (R² = 0.9851), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 55.2, 50: 63.2}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 2.20 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it

caution: >-
  127 cm of snow is on record at Silistra, far above the fitted 50-year depth of 63.2 cm,
  so the fit may understate the risk.
