id: friction-8.58
title: Hot crude oil
statement: |
  Heated crude oil is pumped at {{ Q }} through steel pipe of {{ D }} bore. Find the Reynolds number, and the
  friction factor by the Swamee–Jain equation.
givens:
  Q: 1200 L/min
  D: 0.1463 m
  eps: 4.6e-5 m
  rho: 930 kg/m^3
  mu: 7.8e-3 Pa*s
unknowns: {V: m/s, Re: , r: {symbol: (D/\varepsilon), label: bore over roughness}, f: }
method: pipe-flow
options: {friction: swamee-jain}
equations: [r = D/eps]
expect: {V: 1.1897 m/s, Re: 20753, r: 3180.4, f: 0.026359}
