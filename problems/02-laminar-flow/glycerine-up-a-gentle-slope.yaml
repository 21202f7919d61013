id: friction-8.51
title: A very viscous liquid on a gentle slope
statement: |
  A liquid of viscosity {{ mu }} is pumped at {{ Q }} along {{ L }} of tube, of bore {{ D }}, that rises
  {{ dz }}. Find the pressure drop.
givens:
  Q: 180 L/min
  D: 0.0738 m
  L: 25.8 m
  dz: 0.68 m
  rho: 1258 kg/m^3
  mu: 0.960 Pa*s
  g: 9.81 m/s^2
unknowns: {V: m/s, Re: , f: , h_f: m, dp: kPa}
method: pipe-flow
expect: {V: 0.70132 m/s, Re: 67.824, f: 0.94362, h_f: 8.2698 m, dp: 110.45 kPa}
