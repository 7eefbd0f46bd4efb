kind: site
format: 1
name: Stara Zagora
also_known_as: [Стара Загора]
source: Yakov, table II.6 (R² = 0.9761), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 46.8, 50: 55.0}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 0.94 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
