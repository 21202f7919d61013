id: friction-8.60
title: An alcohol in copper tube
statement: |
  Propyl alcohol flows at {{ Q }} in copper tube of {{ D }} bore. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  Q: 0.026 m^3/s
  D: 0.0738 m
  eps: 1.5e-6 m
  rho: 802 kg/m^3
  mu: 1.92e-3 Pa*s
unknowns: {V: m/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 6.0781 m/s, Re: 1.8737e5, r: 49200, f: 0.015910}
