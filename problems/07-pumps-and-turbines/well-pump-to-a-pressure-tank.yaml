id: friction-8.36
title: A well pump and a pressure tank
statement: |
  A pump lifts {{ Q }} from a well through {{ L }} of steel pipe, of bore {{ D }}, into a tank held at
  {{ p_2 }}. The surface in the tank is {{ dz }} above that in the well. Find the head and the power.
givens:
  Q: 745 gal/h
  D: 0.0874 ft
  L: 140 ft
  eps: 1.5e-4 ft
  p_2: 40 psi
  dz: 120 ft
  gamma: 62.4 lbf/ft^3
  nu: 1.21e-5 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , h_f: ft, h_p: ft, P: hp}
method: pipe-flow
options: {inlet: surface, outlet: surface}
expect: {V: 4.6112 ft/s, Re: 33307, f: 0.027131, h_f: 14.349 ft, h_p: 226.66 ft, P: 0.71140 hp}
