kind: site
format: 1
name: Pazardzhik
also_known_as: [Пазарджик]
source: Yakov, table II.6 (R² = 0.9632), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 52.2, 50: 60.5}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.09 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
