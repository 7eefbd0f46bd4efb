kind: site
format: 1
name: Boychinovtsi
also_known_as: [Бойчиновци]
source: Yakov, table II.6 (R² = 0.9781), at his density

snow:
  depth: {distribution: lognormal, return_levels: {25: 78.4, 50: 94.0}, unit: cm}
  density: 2.0 kN/m3
