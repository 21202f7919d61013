id: friction-8.55
title: Water in a concrete main
statement: |
  A concrete main of {{ D }} bore carries {{ Q }} of cold water. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  Q: 15.0 ft^3/s
  D: 18 in
  eps: 4e-4 ft
  nu: 1.40e-5 ft^2/s
unknowns: {V: ft/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 8.4883 ft/s, Re: 9.0946e5, r: 3750.0, f: 0.015521}
