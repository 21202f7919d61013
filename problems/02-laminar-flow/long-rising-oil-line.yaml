id: friction-8.30
title: A long, rising oil line
statement: |
  Oil enters a line of {{ D }} bore at {{ p_1 }}, with $\mathrm{Re} = {{ Re }}$. What pressure is left after
  {{ L }}, over which the line climbs {{ dz }}?
givens:
  Re: 800
  D: 0.2557 ft
  L: 5000 ft
  p_1: 50 psi
  dz: 20 ft
  sg: 0.90
  mu: 4e-4 lbf*s/ft^2
  g: 32.2 ft/s^2
unknowns: {V: ft/s, h_f: ft, p_2: psi}
method: pipe-flow
expect: {V: 0.71676 ft/s, h_f: 12.479 ft, p_2: 37.319 psi}
