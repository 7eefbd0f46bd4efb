kind: targets
format: 1
id: existing-roofs
version: 1.0.0
name: Target indices for existing roofs, capped at the level of today's code
source: Kolesnichenko et al. (2020), with two caps that are this project's judgement
extends: kolesnichenko-2020

# Light roofs that are built to the Eurocodes do not reach the table's repair level. With these caps, a sound
# roof that today's code would allow needs no strengthening.
caps:
  source: this project's judgement; 2.8 is the annual equivalent of the lowest rejection level of NEN 8700
  verified: false
  repair_below_code_level: 0
  emergency_below_code_level: 0.5
  least_annual: 2.8
