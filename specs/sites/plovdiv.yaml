kind: site
format: 1
name: Plovdiv
also_known_as: [Пловдив]
source: Yakov, table II.6 (R² = 0.9925), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 50.3, 50: 57.6}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.16 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
