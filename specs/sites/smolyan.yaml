kind: site
format: 1
name: Smolyan
also_known_as: [Смолян]
source: Yakov, table II.6 (R² = 0.9939), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 109.0, 50: 125.2}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.96 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
