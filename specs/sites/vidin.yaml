kind: site
format: 1
name: Vidin
also_known_as: [Видин]
source: Yakov, table II.6 (R² = 0.9744), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 93.3, 50: 108.4}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.96 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
