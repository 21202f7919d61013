title: Test of a centrifugal pump
statement: |
  A pump ran at {{ omega }} while its outlet valve was opened in steps. The flow, the pressure rise between its equal
  flanges and the shaft torque were read. The readings are made up.
givens:
  omega: {value: 2900 rpm, uncertainty: 10 rpm, label: shaft speed}
  rho: 998 kg/m^3
  g: 9.81 m/s^2
data:
  rows:
    - [Q (L/s), Delta_p (kPa), M (N*m)]
    - [1.0, 243, 2.71]
    - [2.0, 236, 3.22]
    - [3.0, 221, 3.66]
    - [4.0, 199, 4.05]
    - [5.0, 172, 4.41]
    - [6.0, 136, 4.69]
  columns:
    Q: {uncertainty: 1.5 %, label: flow rate}
    Delta_p: {uncertainty: 2 kPa, label: pressure rise}
    M: {uncertainty: 0.03 N*m, label: shaft torque}
  sample: 4
  means: []
unknowns:
  h_p: {unit: m, label: pump head}
  eta: {unit: "%", label: efficiency}
  Q_best: {unit: L/s, label: flow at the best efficiency}
method: lab
equations:
  - {name: Pump head, eq: h_p = Delta_p/(rho*g)}
  - {name: Efficiency, eq: eta = Delta_p*Q/(M*omega)}
  - {name: Best efficiency, note: The fitted parabola peaks where its slope is zero., eq: Q_best = -e_1/(2*e_2)}
fits:
  - {y: h_p, x: Q, model: quadratic}
  - {y: eta, x: Q, model: quadratic, coefficients: [e_0, e_1, e_2]}
expect: {eta: [29.526 %, 48.268 %, 59.649 %, 64.719 %, 64.215 %, 57.292 %], Q_best: 4.3722 L/s}
