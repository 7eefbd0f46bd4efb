kind: site
format: 1
name: Ugarchin
also_known_as: [Угърчин]
source: Yakov, table II.6 (R² = 0.993), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 83.2, 50: 92.6}, unit: cm}
  density: 2.0 kN/m3
