kind: site
format: 1
name: Ruse
also_known_as: [Русе]
source: Yakov, table II.6 (R² = 0.9849), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 92.2, 50: 107.4}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.83 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
