kind: site
format: 1
name: Targovishte
also_known_as: [Търговище]
source: Yakov, table II.6 (R² = 0.9914), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 83.3, 50: 95.5}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.80 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
