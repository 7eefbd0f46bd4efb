kind: zones
format: 1
id: snip-1985
version: 1.0.0
source: SNiP 2.01.07-85, table 4; mean annual maxima
verified: false

zones:  # ground snow in kN/m2, at an altitude of A m
  I: 0.5
  II: 0.7
  III: 1.0
  IV: 1.5
  V: 2.0
  VI: 2.5
