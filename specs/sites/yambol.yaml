kind: site
format: 1
name: Yambol
also_known_as: [Ямбол]
source: Yakov, table II.6 (R² = 0.9876), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 37.9, 50: 44.5}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 0.86 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
