# The snow where the hall stands. These numbers are an example: replace them with your site's.
kind: site
format: 1
name: Example site
altitude: 200 m

snow:
  # The deepest snow of a year, on the ground.
  depth: {distribution: gumbel, mean: 25, cov: 0.5, unit: cm}
  density: 2.0 kN/m3

# The ground snow that each code designs for, from that code's map.
mapped_snow:
  eurocode: 1.2 kN/m2
