id: friction-8.59
title: Fast water in steel pipe
statement: |
  Hot water races at {{ V }} through steel pipe of {{ D }} bore. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  V: 10 m/s
  D: 0.0409 m
  eps: 4.6e-5 m
  nu: 4.39e-7 m^2/s
unknowns: {Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {Re: 9.3166e5, r: 889.13, f: 0.020600}
