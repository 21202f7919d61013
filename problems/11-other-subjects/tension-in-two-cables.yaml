title: The tension in two cables
statement: |
  A lamp of mass {{ m }} hangs from two cables, which make {{ alpha }} and {{ beta }} with the ceiling. Find their
  tensions.
givens: {m: 12 kg, alpha: 35 deg, beta: 55 deg, g: 9.81 m/s^2}
unknowns: {T_1: N, T_2: N}
method: equations
equations:
  - {name: Horizontal forces, eq: T_1*cos(alpha) = T_2*cos(beta)}
  - {name: Vertical forces, eq: T_1*sin(alpha) + T_2*sin(beta) = m*g}
expect: {T_1: 67.521 N, T_2: 96.431 N}
