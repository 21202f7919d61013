id: friction-8.52
title: Hot water in copper tube
statement: |
  Hot water flows at {{ Q }} in copper tube of {{ D }} bore. Find the Reynolds number, and the friction factor
  by the Swamee–Jain equation.
givens:
  Q: 12.9 L/min
  D: 0.0134 m
  eps: 1.5e-6 m
  nu: 3.83e-7 m^2/s
unknowns: {V: m/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 1.5245 m/s, Re: 53339, r: 8933.3, f: 0.020929}
