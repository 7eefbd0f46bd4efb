kind: site
format: 1
name: General Toshevo
also_known_as: [Генерал Тошево]
source: Yakov, table II.6 (R² = 0.9506), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 62.7, 50: 74.3}, unit: cm}
  density: 2.0 kN/m3
