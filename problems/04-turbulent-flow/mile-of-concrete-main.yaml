id: friction-8.34
title: A mile of concrete main
statement: A level concrete main of {{ D }} bore carries {{ Q }}. What pressure is lost in {{ L }}?
givens:
  Q: 15.0 ft^3/s
  D: 1.50 ft
  L: 5280 ft
  eps: 4e-4 ft
  gamma: 62.4 lbf/ft^3
  nu: 1.40e-5 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , dp: psi}
method: pipe-flow
expect: {V: 8.4883 ft/s, Re: 9.0946e5, f: 0.015427, dp: 26.328 psi}
