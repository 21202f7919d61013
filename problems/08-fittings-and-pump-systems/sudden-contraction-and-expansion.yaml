title: A narrow length between two wide ones
statement: |
  Two reservoirs differ in level by {{ z_1 }}. The line between them narrows suddenly, and later widens suddenly
  again. Find the flow rate, and draw the grade lines.
givens: {z_1: 12 m, eps: 0.15 mm, nu: 1.0e-6 m^2/s, g: 9.81 m/s^2}
pipes:
  a: {D: 200 mm, L: 120 m, K: sharp entrance}
  b: {D: 120 mm, L: 60 m, K: sudden contraction}
  c: {D: 200 mm, L: 90 m, K: [sudden expansion, exit]}
unknowns: {Q: L/s}
method: pipe-flow
options: {inlet: surface, outlet: surface}
expect: {Q: 46.025 L/s}
