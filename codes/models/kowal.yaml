kind: model
format: 1
id: kowal
version: 1.0.0
name: Normal resistance, own weight and snow, as Kowal takes them for light roofs
source: Kowal, on light roofs

yield_strength:
  source: Kowal's scatter; the nominal strength is assumed to be his quantile, 3 deviations below the mean
  verified: false
  distribution: normal
  bias: 1.219512195  # 1/0.82
  cov: 0.06
  established_up_to: 235
permanent_load: {cov: 0.03, source: Kowal, verified: true}
snow_load: {cov: 0.12, source: Kowal, verified: true}
