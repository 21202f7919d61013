id: friction-8.62
title: A barely turbulent fuel oil
statement: |
  Heavy fuel oil moves at {{ V }} in steel pipe of {{ D }} bore. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  V: 12 ft/s
  D: 0.5054 ft
  eps: 1.5e-4 ft
  rho: 1.76 slug/ft^3
  mu: 2.24e-3 lbf*s/ft^2
unknowns: {Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {Re: 4765.2, r: 3369.3, f: 0.038776, warnings: outside its range}
