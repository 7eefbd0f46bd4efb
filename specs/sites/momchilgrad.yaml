kind: site
format: 1
name: Momchilgrad
also_known_as: [Момчилград]
source: Yakov, table II.6 (R² = 0.9741), at his density

snow:
  depth: {distribution: weibull, return_levels: {25: 76.9, 50: 92.6}, unit: cm}
  density: 2.0 kN/m3
