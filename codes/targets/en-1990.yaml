# EN 1990 has no levels for existing structures. The two steps below its level, and the
# life-safety floor, are those of the file that this one extends.
kind: targets
format: 1
id: en-1990
version: 1.0.0
name: Minimum indices of EN 1990, with steps down for existing structures
source: EN 1990:2002, annex B
extends: kolesnichenko-2020

period: {years: 50, source: "EN 1990:2002, table B2", verified: true}
new:
  source: EN 1990:2002, table B2
  verified: true
  values: {CC1: 3.3, CC2: 3.8, CC3: 4.3}
  other_periods:
    1: {CC1: 4.2, CC2: 4.7, CC3: 5.2}
