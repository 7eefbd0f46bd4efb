# The Ordinance's tables of load factors and of snow by town were not found. Check these against it.
kind: code
format: 1
id: bg-2004
version: 1.0.0
name: Bulgarian Ordinance No. 3 of 2004 for loads, with the steel norms of 1987
extends: bg-1987
snow_map: bg-2004
snow_zones: null
successor: eurocode-bg

combinations:
  source: Ordinance No. 3, basic combination
  verified: false
  worst_of: [{name: basic}]
permanent_factor: {value: 1.2, source: assumed for the whole roof, verified: false}
snow_factor: {value: 1.4, source: "Ordinance No. 3, as recalled", verified: false}
