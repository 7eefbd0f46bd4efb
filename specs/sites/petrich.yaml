kind: site
format: 1
name: Petrich
also_known_as: [Петрич]
source: Yakov, table II.6 (R² = 0.976), at his density

snow:
  depth: {distribution: gumbel, return_levels: {25: 57.1, 50: 69.6}, unit: cm}
  density: 2.0 kN/m3
