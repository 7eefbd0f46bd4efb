kind: climate
format: 1
id: central-europe
version: 1.0.0
name: What many stations say about the snow of one site

# For a site that has only a mapped value. `cov` is the median over the stations about that altitude, and
# `low` and `high` leave out a tenth of them each. It is linear between the altitudes, and level beyond them.
load_scatter:
  source: >-
    700 Alpine stations with 40 to 55 winters (Matiu et al. 2021), with depth turned into load by the
    density law of the JCSS
  verified: true
  by_altitude:
    - {altitude: 230 m, low: 0.58, cov: 0.68, high: 0.97}
    - {altitude: 460 m, low: 0.52, cov: 0.60, high: 0.73}
    - {altitude: 750 m, low: 0.48, cov: 0.56, high: 0.74}
    - {altitude: 1200 m, low: 0.46, cov: 0.55, high: 0.70}
    - {altitude: 1770 m, low: 0.39, cov: 0.46, high: 0.64}
  heavy_shape: 0.15  # of the GEV that goes with `high`; the other two are Gumbel
