kind: site
format: 1
name: Chirpan
also_known_as: [Чирпан]
source: Yakov, table II.6 (R² = 0.9922), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 61.5, 50: 70.2}, unit: cm}
  density: 2.0 kN/m3

mapped_snow:
  eurocode-bg: 1.49 kN/m2  # BDS EN 1991-1-3/NA, as roofing suppliers quote it
