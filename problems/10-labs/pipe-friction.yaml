title: Friction in a smooth tube
statement: |
  Water at {{ T }} flowed through a smooth tube. In each run a volume was collected and timed, and the head loss was
  read over {{ L }}. The readings are made up.
givens: {D: 12.0 ± 0.05 mm, L: 2.000 ± 0.002 m, T: 18 degC, g: 9.81 m/s^2}
data:
  file: pipe-friction.csv
  columns:
    W: {column: Volume, uncertainty: 0.03 L, label: volume collected}
    t: {column: Time, uncertainty: 0.2 s}
    h_f: {column: Head loss, uncertainty: {half_width: 2 mm}}
  sample: 4
  compare: {f: f_theory}
  means: [f, delta_f]
unknowns: {Re: , f: , f_theory: }
method: lab
options: {fluid: water, material: smooth}
equations:
  - {name: Flow rate, eq: Q = W/t}
  - {law: darcy-weisbach}
  - {law: colebrook, with: {f: f_theory}}
fits: [{y: f, x: Re, model: power}]
expect:
  f: [0.035574, 0.031842, 0.030323, 0.02817, 0.026773, 0.024944]
  f_theory: [0.03715, 0.033234, 0.030797, 0.029036, 0.027068, 0.025572]
  b: -0.24552
