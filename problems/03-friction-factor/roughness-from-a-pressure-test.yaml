id: friction-8.32
title: Roughness from a pressure test
statement: |
  In a test at {{ Q }}, the pressure in an old level pipe of {{ D }} bore falls from {{ p_1 }} to {{ p_2 }}
  over {{ L }}. Find the friction factor and the roughness of the wall.
givens:
  Q: 225 L/min
  D: 0.03388 m
  L: 30 m
  p_1: 1035 kPa
  p_2: 669 kPa
  gamma: 9.81 kN/m^3
  nu: 1.30e-6 m^2/s
  g: 9.81 m/s^2
unknowns: {V: m/s, Re: , h_f: m, f: , r: {symbol: (D/\varepsilon), label: bore over roughness}, eps: m}
method: pipe-flow
equations: [r = D/eps]
expect: {V: 4.1596 m/s, Re: 1.0841e5, h_f: 37.309 m, f: 0.047778, r: 53.492, eps: 0.00063336 m}
