title: A plate that radiates and convects
statement: |
  A heated plate gives off {{ q }} to a room at {{ T_inf }}, by convection and by radiation together. How hot is it?
givens:
  q: {value: 2500 W/m^2, label: heat flux}
  h: {value: 12 W/(m^2*K), label: convection coefficient}
  epsilon: {value: 0.85, label: emissivity}
  sigma: {value: 5.670e-8 W/(m^2*K^4), label: Stefan–Boltzmann constant}
  T_inf: 22 degC
unknowns: {T: {unit: degC, range: [0 K, 2000 K]}}
method: equations
equations:
  - {name: Energy balance, eq: q = h*(T - T_inf) + epsilon*sigma*(T^4 - T_inf^4)}
expect: {T: 141.77 degC}
