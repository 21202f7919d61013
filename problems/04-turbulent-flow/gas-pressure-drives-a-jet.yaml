id: friction-8.37
title: Gas pressure drives a jet
statement: |
  Compressed air is to push {{ Q }} of water out of a closed tank, through {{ L }} of steel pipe with a bore
  of {{ D }}, to a free jet. From the surface to the jet the elevation changes by {{ dz }}. What air pressure
  is needed?
givens:
  Q: 75 gpm
  D: 0.1342 ft
  L: 300 ft
  eps: 1.5e-4 ft
  dz: -3 ft
  gamma: 62.4 lbf/ft^3
  nu: 1.21e-5 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , h_f: ft, p_1: psi}
method: pipe-flow
options: {inlet: surface, outlet: jet}
expect: {V: 11.814 ft/s, Re: 1.3102e5, f: 0.022072, h_f: 106.93 ft, p_1: 45.975 psi}
