kind: site
format: 1
name: Sliven
also_known_as: [Сливен]
source: Yakov, table II.6 (R² = 0.9903), at his density

snow:
  depth: {distribution: lognormal, return_levels: {25: 47.3, 50: 65.1}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 0.66 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
