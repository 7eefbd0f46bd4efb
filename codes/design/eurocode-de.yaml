kind: code
format: 1
id: eurocode-de
version: 1.0.0
name: The Eurocodes with the German national annexes
extends: eurocode
snow_map: eurocode-de
snow_zones: germany
leaves_out:
  - the lower partial factors on steel in the accidental case
  - the limits on a step's drift in the Alps

importance_factor:
  source: DIN EN 1990/NA, which has no factor by class
  verified: false
  values: {CC1: 1.0, CC2: 1.0, CC3: 1.0}
buckling_factor: {value: 1.1, source: "DIN EN 1993-1-1/NA, 6.1", verified: true}
least_exposure: {value: 1.0, source: "DIN EN 1991-1-3/NA, 5.2", verified: true}
large_roof:
  source: DIN EN 1991-1-3/NA:2019, μ = 0.8 + 0.2·(B − 50)/200 up to 1.0
  verified: false
  size: least-side
  sizes: [50, 250]
  highest: 1.25
  up_to_pitch: 30
drifts:
  source: EN 1991-1-3:2003, 5.3.4, 5.3.6, 6.2 and annex B, with the limit of DIN EN 1991-1-3/NA at a step
  verified: false  # the limit was seen; the parapet's drift length is recalled
  weight: 2.0
  lengths: [5, 15]
  parapet: [0.8, 2.0]
  step: [0.8, 4.0]
  step_total: 2.4
  exceptional: 8
  valley: {0: 0.8, 30: 1.6}
  slides_above: 15
  slid_share: 0.5
solar_rows:
  source: DIN EN 1991-1-3/NA:2019, raised solar panels, as Dlubal's article 001633 gives it
  verified: true
  weight: 2.0
  highest: 1.0
  margin: 1
  up_to_pitch: 10
  tall_above: 0.5
  tall_factor: 1.1
exceptional_snow:
  source: DIN EN 1991-1-3/NA, 4.3
  verified: false  # the factor was seen; the limit at a step is recalled, and the altitude assumed
  factor: 2.3
  where: the North German lowland
  up_to_altitude: 300
  shapes_the_drifts: true
  step_total: 4.0

examples:
  - name: a tie in the lowland, where 20 + 0.8·2.3·0.85·50 exceeds 1.35·20 + 1.5·0.8·0.85·50
    member: {section: IPE200, steel: S235, length: 3, permanent: 20, snow_effect: 50}
    ground_snow: 0.85
    exceptional_snow: true
    expect: {design_force: 98.2}
  - name: Gardner and Nethercot's column, 1836.5/1.1
    member: {section: CHS244.5x10, catalogue: en-10210, steel: S275, length: 4, permanent: -1000, snow_effect: 0}
    ground_snow: 1.0
    expect: {design_resistance: 1669.5}
