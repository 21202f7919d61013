id: friction-8.13
title: Warm oil in a capillary
statement: |
  Once an engine is warm, the viscosity of its oil falls to {{ mu }}. Is a feed of {{ Q }} through a passage
  {{ D }} across still laminar?
givens:
  Q: 0.40 gal/h
  D: 0.00508 ft
  sg: 0.88
  mu: 1.90e-4 lbf*s/ft^2
unknowns: {V: ft/s, Re: , regime: }
method: pipe-flow
expect: {V: 0.73284 ft/s, Re: 33.451, regime: laminar}
