kind: site
format: 1
name: Haskovo
also_known_as: [Хасково]
source: Yakov, table II.6 (R² = 0.9804), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 74.3, 50: 86.0}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.78 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
