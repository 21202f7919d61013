id: friction-8.56
title: Water in a fire main
statement: |
  A steel fire main of {{ D }} bore supplies {{ Q }}. Find the Reynolds number, and the friction factor by the
  Swamee–Jain equation.
givens:
  Q: 1500 gpm
  D: 0.835 ft
  eps: 1.5e-4 ft
  nu: 1.21e-5 ft^2/s
unknowns: {V: ft/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 6.1030 ft/s, Re: 4.2116e5, r: 5566.7, f: 0.015567}
