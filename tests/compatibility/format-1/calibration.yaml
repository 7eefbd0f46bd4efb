# Which snow factors would give light and heavy roofs the annual index that EN 1990 asks for?
kind: study
format: 1
name: A stepped snow factor for Bulgaria

structure: parametric.yaml
set:
  roof.snow_cases: [uniform]
vary:
  site: [burgas, varna, pleven, plovdiv, ruse, sofia]
  truss.span: [18, 24]
  roof.dead_load: [0.3, 0.6, 1.2, 2.2]

calibrate:
  code: eurocode-bg
  target: 4.7
  period: 1
  factors:
    snow_factor: {between: [1, 4], steps_at: [0.8]}
