id: friction-8.44
title: A pump with a vacuum at its inlet
statement: |
  A pump takes in {{ Q }} at {{ p_1 }} through a bore of {{ D_1 }}. It delivers through {{ L }} of steel pipe,
  of bore {{ D }}, to a point {{ dz }} higher at {{ p_2 }}. Find the head and the power.
givens:
  Q: 0.50 ft^3/s
  D: 0.2058 ft
  D_1: 0.2957 ft
  L: 80 ft
  eps: 1.5e-4 ft
  p_1: -3.50 psi
  p_2: 25.0 psi
  dz: 80 ft
  sg: 1.026
  mu: 4.0e-5 lbf*s/ft^2
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , h_f: ft, h_p: ft, P: hp}
method: pipe-flow
expect: {V: 15.031 ft/s, Re: 1.5393e5, f: 0.020330, h_f: 27.725 ft, h_p: 174.44 ft, P: 10.164 hp}
