id: friction-8.46
title: The pressure needed to fill a reservoir
statement: |
  A pump sends {{ Q }} through {{ L }} of steel pipe, of bore {{ D }}, into a reservoir whose surface is
  {{ dz }} higher. Find the pressure at the pump outlet, leaving out the exit loss.
givens:
  Q: 4.00 ft^3/s
  D: 0.6651 ft
  L: 2500 ft
  eps: 1.5e-4 ft
  dz: 210 ft
  gamma: 62.4 lbf/ft^3
  nu: 1.21e-5 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , h_f: ft, p_1: psi}
method: pipe-flow
options: {outlet: surface}
discussion: |
  With no exit loss, the velocity head in the pipe counts as recovered in the reservoir. A real exit would
  lose it, and need a little more pressure.
expect: {V: 11.513 ft/s, Re: 6.3285e5, f: 0.015379, h_f: 118.99 ft, p_1: 141.67 psi}
