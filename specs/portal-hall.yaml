# An invented hall of portal frames and purlins, with a parapet along both eaves.
kind: structure
format: 1
name: Portal hall at Plovdiv, 15 m span

site: {extends: plovdiv, wind: {basic_speed: 26, terrain: III}}
code: eurocode-bg
model: eurocode-calibration
targets: existing-roofs
consequence_class: CC2
service_life: 50

roof: {height: 6.5 m}
defaults: {steel: S275}

parts:
  frame:
    portal: {span: 15, height: 5.5, slope: 10 %, bases: pin}
    roof:
      spacing: 5 m
      dead_load: 0.3 kN/m2   # with the purlins
      extras: {solar panels: 15 kg/m2}
      drifts: [{type: parapet, at: both, height: 1.0 m}]
    groups:   # purlins and rails hold the outer flanges, and stays the inner ones
      rafters: {section: IPE400, top_restraint: 1.5, bottom_restraint: 3, out_of_plane_length: 3}
      columns: {section: IPE400, top_restraint: 1.83, bottom_restraint: 2.75, out_of_plane_length: 2.75}

  purlin:   # the one in the drift
    beam: [5, 5, 5]
    roof:
      spacing: 1.5 m
      dead_load: 0.2 kN/m2
      extras: {solar panels: 15 kg/m2}
      drifts: [{type: parapet, beside: 1.5 m, height: 1.0 m}]
    defaults: {section: IPE160, top_restraint: continuous, bottom_restraint: 2.5}
