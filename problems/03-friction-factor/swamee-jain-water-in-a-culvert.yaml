id: friction-8.61
title: Water in a concrete pipe
statement: |
  A concrete pipe of {{ D }} bore runs full, with {{ Q }} of water. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  Q: 3.0 ft^3/s
  D: 1.0 ft
  eps: 4.0e-4 ft
  nu: 1.05e-5 ft^2/s
unknowns: {V: ft/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 3.8197 ft/s, Re: 3.6378e5, r: 2500.0, f: 0.017471}
