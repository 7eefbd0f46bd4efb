# An invented hall, 35 years old, in a damp plant.
kind: structure
format: 1
name: Corroded hall at Pleven, 18 m span

site: pleven
code: eurocode-bg
model: eurocode-calibration
targets: existing-roofs
year_built: 1991
consequence_class: CC2
service_life: 30

truss: {type: double-pitched, span: 18, depth: 2.4, slope: 1/30, panels: 6}
roof: {spacing: 6 m, dead_load: 0.45 kN/m2}

defaults: {steel: S235, catalogue: gost-8509, gusset: 8 mm, section: 2L63x5, least: L50x5}
groups:
  top: {section: 2L100x7}
  bottom: {section: 2L75x6, out_of_plane_length: 6 m}
  diagonals/1: {section: 2L110x8}
  diagonals/3: {section: 2L70x5}

inspection: {survey: corroded-survey.csv}
corrosion: {category: C3, coating_life: 5}   # it has just been painted
evidence:
  tensile_tests: [262, 271, 255, 280, 266]   # yield strengths, MPa
  roof_weights: [48 kg/m2, 51 kg/m2, 46 kg/m2]
survived: {ground_snow: 1.6 kN/m2}
