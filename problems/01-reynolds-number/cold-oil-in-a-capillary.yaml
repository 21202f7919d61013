id: friction-8.12
title: Cold oil in a capillary
statement: |
  A bearing is fed {{ Q }} of cold oil through a passage only {{ D }} across. Find the velocity, the Reynolds
  number and the regime.
givens:
  Q: 0.40 gal/h
  D: 0.00508 ft
  sg: 0.88
  mu: 6.2e-3 lbf*s/ft^2
unknowns: {V: ft/s, Re: , regime: }
method: pipe-flow
expect: {V: 0.73284 ft/s, Re: 1.0251, regime: laminar}
