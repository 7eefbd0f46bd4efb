kind: site
format: 1
name: Svishtov
also_known_as: [Свищов]
source: Yakov, table II.6 (R² = 0.9915), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 96.1, 50: 111.2}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.91 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
