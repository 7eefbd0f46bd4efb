kind: site
format: 1
name: Pernik
also_known_as: [Перник]
source: Yakov, table II.6 (R² = 0.9907), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 64.4, 50: 73.9}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.32 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
