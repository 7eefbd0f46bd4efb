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
  # Of the GEV that goes with each CoV: the mean of `tail_shape` for loads, give or take 1.5 deviations.
  # Depths are near Gumbel, which is 0. Loads have a heavier tail, since deep snow is denser.
  shapes: {low: 0, usual: 0.07, high: 0.15}

# The prior of the predictive fit: a normal distribution of the GEV's shape. Its mean is that of the stations'
# shapes by L-moments. Beyond what sampling explains, those have a standard deviation of 0.03 or less. It is
# widened here, because the stations share their winters and a site may lie far from them.
tail_shape:
  source: the same stations, and 23 Polish ones (IMGW-PIB, processed)
  verified: true
  depth: {mean: -0.01, std: 0.05}
  load: {mean: 0.07, std: 0.05}

# The true load over that which a density gives. The predictive fit carries both factors.
density_by_winter:
  source: the 11 deepest of 55 winters at Bielsko-Biała (IMGW-PIB, processed), against the law of the JCSS
  verified: true
  cov: 0.22
density_by_site: {cov: 0.10, source: "assumed, for the lasting error of a law at one site", verified: false}
