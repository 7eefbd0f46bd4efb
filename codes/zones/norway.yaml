kind: zones
format: 1
id: norway
version: 1.0.0
# Each municipality has a load sk,0 up to an altitude Hg, a step Δsk for each 100 m above it, and a cap.
# Only Oslo's values were found. For another, state the load, or extend this file with a line like Oslo's.
source: NS-EN 1991-1-3/NA, table NA.4.1(901); the values are from an extract of its forerunner, NS 3491-3
verified: false
return_period: 50

zones:  # ground snow in kN/m2, at an altitude of A m
  Oslo: min(6.5, 3.5 + 1.0*ceil(max(0, A - 150)/100))

examples:
  - {name: "two steps above 150 m, 3.5 + 2·1.0", zone: Oslo, altitude: 260, ground_snow: 5.5}
