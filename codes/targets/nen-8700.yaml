kind: targets
format: 1
id: nen-8700
version: 1.0.0
name: Dutch levels for existing structures, wind not dominant
source: NEN 8700
extends: en-1990

period:
  source: Steenbergen and Vrouwenvelder (2010), as recalled
  verified: false
  remaining_life_at_least: 15
new:
  source: EN 1990:2002, table B2
  verified: true
  values: {CC1: 3.3, CC2: 3.8, CC3: 4.3}
repair:
  source: NEN 8700, annex B, renovation level
  verified: true
  values: {CC1: 2.8, CC2: 3.3, CC3: 3.8}
emergency:
  source: NEN 8700, annex B, rejection level
  verified: true
  values: {CC1: 1.8, CC2: 2.5, CC3: 3.3}
