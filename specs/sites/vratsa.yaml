kind: site
format: 1
name: Vratsa
also_known_as: [Враца]
source: Yakov, table II.6 (R² = 0.9921), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 65.6, 50: 71.6}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.60 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
