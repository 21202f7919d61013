id: friction-8.33
title: The tank level for a given flow
statement: |
  An open tank is to discharge {{ Q }} through {{ L }} of steel pipe, of bore {{ D }}, that ends in a free
  jet. How high above the outlet must the water stand? Neglect minor losses.
givens:
  Q: 2.50 ft^3/s
  D: 0.5054 ft
  L: 550 ft
  eps: 1.5e-4 ft
  nu: 9.15e-6 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , z_1: ft}
method: pipe-flow
options: {inlet: surface, outlet: jet}
expect: {V: 12.462 ft/s, Re: 6.8833e5, f: 0.015925, z_1: 44.202 ft}
