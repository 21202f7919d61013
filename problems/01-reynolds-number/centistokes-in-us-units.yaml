id: friction-8.24
title: Centistokes in US units
statement: |
  A coolant is rated at {{ nu }}. Put this in US units, and find the regime when {{ Q }} flows through a bore
  of {{ D }}.
givens: {Q: 45 gpm, D: 0.0933 ft, nu: 1.30 cSt}
unknowns:
  nu_US: {unit: ft^2/s, label: the same viscosity in US units}
  V: ft/s
  Re:
  regime:
method: pipe-flow
equations: [nu_US = nu]
expect: {nu_US: 1.3993e-5 ft^2/s, V: 14.665 ft/s, Re: 97779, regime: turbulent}
