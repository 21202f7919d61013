title: Gravity from a pendulum
statement: |
  A small bob was swung on strings of six lengths, and {{ n }} swings were timed for each. The readings are made up.
assumptions: ['The swings are small, so the period is $T = 2\pi\sqrt{L/g}$.']
givens:
  n: {value: 20, label: swings timed}
  g_local: {value: 9.81 m/s^2, label: accepted value}
data:
  columns:
    L: {values: [0.300, 0.450, 0.600, 0.750, 0.900, 1.050], unit: m, uncertainty: 2 mm, label: length}
    t: {values: [22.05, 26.84, 31.15, 34.68, 38.12, 41.05], unit: s, uncertainty: 0.1 s, label: time}
  sample: 3
  compare: {g: g_local}
  means: []
unknowns:
  T: {unit: s, label: period}
  y: {unit: s^2, label: square of the period}
  g: {unit: m/s^2, label: acceleration of gravity}
method: lab
equations:
  - T = t/n
  - y = T^2
  - {name: Gravity from the slope, eq: k = 4*pi^2/g}
fits: [{y: y, x: L, model: origin, coefficients: [k]}]
expect: {g: 9.8158 m/s^2}
