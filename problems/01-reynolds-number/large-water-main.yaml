id: friction-8.11
title: A large water main
statement: A main of {{ D }} bore delivers {{ Q }} of cold water. Find its Reynolds number and regime.
givens:
  Q: 16.5 ft^3/s
  D: 1.563 ft
  nu: 1.40e-5 ft^2/s
unknowns: {V: ft/s, Re: , regime: }
method: pipe-flow
expect: {V: 8.5996 ft/s, Re: 9.6008e5, regime: turbulent}
