kind: site
format: 1
name: Pleven
also_known_as: [Плевен]
source: Yakov, table II.6 (R² = 0.9913), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 63.8, 50: 72.7}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.53 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
