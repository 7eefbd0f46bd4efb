kind: site
format: 1
name: Veliko Tarnovo
also_known_as: [Велико Търново]
source: Yakov, table II.6 (R² = 0.9937), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 64.6, 50: 71.0}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.44 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
