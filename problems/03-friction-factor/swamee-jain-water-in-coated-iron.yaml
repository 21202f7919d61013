id: friction-8.54
title: Water in coated iron pipe
statement: |
  A coated iron pipe of {{ D }} bore carries {{ Q }} of water. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  Q: 2.50 ft^3/s
  D: 0.512 ft
  eps: 4e-4 ft
  nu: 9.15e-6 ft^2/s
unknowns: {V: ft/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 12.143 ft/s, Re: 6.7945e5, r: 1280.0, f: 0.019146}
