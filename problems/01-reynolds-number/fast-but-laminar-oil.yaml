id: friction-8.19
title: Fast, but laminar
statement: |
  A hydraulic line of {{ D }} bore passes {{ Q }} of oil. Show how fast the oil moves, and find its regime.
givens:
  Q: 1.65 gpm
  D: 0.01788 ft
  nu: 2.37e-4 ft^2/s
unknowns: {V: ft/s, Re: , regime: }
method: pipe-flow
expect: {V: 14.641 ft/s, Re: 1104.6, regime: laminar}
