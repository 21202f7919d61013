id: friction-8.9
title: A solvent in a one-inch pipe
statement: A solvent line of {{ D }} bore carries {{ Q }}. Decide whether the flow is turbulent.
givens:
  Q: 25 L/min
  D: 0.0243 m
  rho: 860 kg/m^3
  mu: 3.95e-4 Pa*s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 0.89843 m/s, Re: 47533, regime: turbulent}
