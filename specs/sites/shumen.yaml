kind: site
format: 1
name: Shumen
also_known_as: [Шумен]
source: Yakov, table II.6 (R² = 0.9774), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 64.2, 50: 73.7}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.33 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it

caution: >-
  145 cm of snow is on record at Shumen, far above the fitted 50-year depth of 73.7 cm,
  so the fit may understate the risk.
