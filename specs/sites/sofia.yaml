kind: site
format: 1
name: Sofia
also_known_as: [София]
source: Yakov, table II.6 (R² = 0.9973), at his density

snow:
  depth: {distribution: lognormal, return_levels: {25: 54.8, 50: 64.8}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.28 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
