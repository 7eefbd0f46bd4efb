# Both flanges are restrained, and no `out_of_plane_length` is stated.
kind: structure
format: 1
name: 30 m portal (SSB part 4), haunch left out
site: site-ssb.yaml
code: eurocode
model: jcss
consequence_class: CC2
portal: {span: 30, height: 6, slope: 5 deg, bases: pin}
roof: {spacing: 7.2, dead_load: 0.30}
defaults: {steel: S355}
groups:
  columns: {section: IPE500, top_restraint: 1.9, bottom_restraint: 3.8}
  rafters: {section: IPE450, top_restraint: 1.7, bottom_restraint: 3.0}
