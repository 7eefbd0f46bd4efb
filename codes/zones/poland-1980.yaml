kind: zones
format: 1
id: poland-1980
version: 1.0.0
source: PN-80/B-02010, before October 2006
verified: true
return_period: 5  # recalled; the zones were seen
highest: 1000 m

zones:  # ground snow in kN/m2, at an altitude of A m
  I: 0.7
  II: 0.9
  III: 1.1
  IV: max(0.9, 0.003*A)
