# The shapes were read in a committee's marked-up copy of June 2025, which may differ from the published
# standard. The load factors and the rules for steel are still those of `eurocode`.
kind: code
format: 1
id: eurocode-2025
version: 1.0.0
name: The Eurocodes with the roof shapes of EN 1991-1-3:2025, recommended values
extends: eurocode
leaves_out:
  - the national factor for climate change
  - the optional rain on snow
  - the rules for steel of EN 1993-1-1:2022

snow_shape:
  source: EN 1991-1-3:2025, 7.5.2 and 7.5.3
  verified: true
  by_pitch: {0: 0.8, 30: 0.8, 70: 0}
  includes_exposure: true
large_roof:
  source: EN 1991-1-3:2025, 7.5.2
  verified: true
  size: effective-length
  sizes: [50, 400]
  highest: 1.25
  up_to_pitch: 5
snow_arrangements:
  source: EN 1991-1-3:2003, figure 5.3, kept for the roofs that `duopitch` does not cover
  verified: true
  sides: {uniform: [1, 1], left: [1, 0.5], right: [0.5, 1]}
duopitch:
  source: EN 1991-1-3:2025, 7.5.3 and figure 7.3
  verified: true
  from_pitch: 5
  windward: 0
  lee_by_pitch: {5: 0, 30: 0.16, 70: 0}
  lee_by_exposure: [6, 5]
drifts_by_exposure:
  source: EN 1991-1-3:2025, 7.5 and 8
  verified: false  # the symbol for the height was inferred, and the snow that slides is that of 2003
  base: 0.8
  length_per_height: 4
  parapet: 4
  obstruction: 2
  obstruction_from: 0.5
  obstruction_length: 2
  step: 4
  blown_share: [2, 1.6]
  valley: {0: 0.9, 30: 1.6}
curved_roof:
  source: EN 1991-1-3:2025, 7.5, without its limit for short spans in deep snow
  verified: false  # the peak was seen; the outline is that of 2003
  from_rise: 0.05
  up_to_pitch: 60
  base: 0.2
  per_rise: 10
  highest: 2.0
  lesser_side: 0.5

examples:
  - name: a purlin of a roof of 100 by 200 m, where Lc = 150 m, 2·(1.35·0.3 + 1.5·0.8·(1 + 0.25·100/350))·6²/8 kNm
    structure:
      beam: [6]
      roof: {spacing: 2, dead_load: 0.3, add_self_weight: false, plan: [100, 200]}
      defaults: {section: IPE200, steel: S235, top_restraint: continuous, bottom_restraint: continuous}
    ground_snow: 1.0
    expect: {design_force: 15.216}
  - name: a purlin under solar rows, where μ = 2·0.4/0.9, 2·(1.35·0.3 + 1.5·0.8)·6²/8 kNm
    structure:
      beam: [6]
      roof: {spacing: 2, dead_load: 0.3, add_self_weight: false, solar_rows: [{height: 0.4}]}
      defaults: {section: IPE200, steel: S235, top_restraint: continuous, bottom_restraint: continuous}
    ground_snow: 0.9
    expect: {design_force: 14.445}
