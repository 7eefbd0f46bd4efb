kind: site
format: 1
name: Gabrovo
also_known_as: [Габрово]
source: Yakov, table II.6 (R² = 0.993), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 81.5, 50: 92.2}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.89 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
