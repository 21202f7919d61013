id: friction-8.18
title: Cold oil in a wide tube
statement: |
  A tube of {{ D }} bore carries {{ Q }} of an oil so cold that its viscosity is {{ mu }}. Find the Reynolds
  number and the regime.
givens:
  Q: 45 L/min
  D: 0.0475 m
  sg: 0.89
  mu: 3.0 Pa*s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 0.42324 m/s, Re: 5.9641, regime: laminar}
