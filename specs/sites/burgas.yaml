kind: site
format: 1
name: Burgas
also_known_as: [Бургас]
source: Yakov, table II.6 (R² = 0.9643), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 55.4, 50: 68.0}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 0.91 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
