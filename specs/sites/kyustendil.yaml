kind: site
format: 1
name: Kyustendil
also_known_as: [Кюстендил]
source: Yakov, table II.6 (R² = 0.9897), at his density

snow:
  depth: {distribution: lognormal, return_levels: {25: 85.3, 50: 107.5}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.72 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
