id: friction-8.49
title: Oil through two pipes in series
statement: |
  A pump draws {{ Q }} of oil from an open tank and discharges it through a narrower pipe, as a jet {{ dz }} above the
  surface. Find the head and the power, counting friction in both pipes.
givens: {Q: 300 gpm, dz: 1.0 ft, sg: 0.890, nu: 2.15e-3 ft^2/s, g: 32.2 ft/s^2}
pipes:
  s: {D: 0.3355 ft, L: 25 ft}
  d: {D: 0.2557 ft, L: 75 ft}
unknowns: {s.V: ft/s, d.V: ft/s, s.Re: , d.Re: , s.f: , d.f: , h_f: ft, h_p: ft, P: hp}
method: pipe-flow
options: {inlet: surface, outlet: jet}
expect: {h_f: 35.490 ft, h_p: 39.121 ft, P: 2.6432 hp}
