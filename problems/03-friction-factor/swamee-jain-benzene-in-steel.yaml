id: friction-8.53
title: Benzene in steel pipe
statement: |
  Warm benzene flows at {{ Q }} in steel pipe of {{ D }} bore. Find the Reynolds number, and the friction
  factor by the Swamee–Jain equation.
givens:
  Q: 20 L/min
  D: 0.0243 m
  eps: 4.6e-5 m
  rho: 880 kg/m^3
  mu: 3.95e-4 Pa*s
unknowns: {V: m/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 0.71875 m/s, Re: 38911, r: 528.26, f: 0.027254}
