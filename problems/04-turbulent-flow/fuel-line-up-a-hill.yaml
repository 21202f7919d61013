id: friction-8.48
title: A fuel line up a hill
statement: |
  Petrol must arrive at {{ p_2 }} after {{ L }} of steel pipe, of bore {{ D }}, that climbs {{ dz }}. What
  pressure is needed at the start for {{ Q }}?
givens:
  Q: 4.25 ft^3/s
  D: 0.8350 ft
  L: 3200 ft
  eps: 1.5e-4 ft
  p_2: 40.0 psi
  dz: 85 ft
  rho: 1.32 slug/ft^3
  mu: 7.2e-6 lbf*s/ft^2
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , h_f: ft, p_1: psi}
method: pipe-flow
expect: {V: 7.7612 ft/s, Re: 1.1881e6, f: 0.014315, h_f: 51.311 ft, p_1: 80.234 psi}
