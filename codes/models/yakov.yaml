kind: model
format: 1
id: yakov
version: 1.0.0
name: The code's resistance scaled to the mean yield strength, without model uncertainties
source: Yakov, on the reliability of steel roof trusses under snow

yield_strength:
  source: Yakov, figure III.3; a mean of 288 MPa for a nominal 235
  verified: true
  distribution: normal
  bias: 1.225531915
  cov: 0.08
  established_up_to: 235
permanent_load: {cov: 0.10, source: "Yakov, chapter III", verified: true}
