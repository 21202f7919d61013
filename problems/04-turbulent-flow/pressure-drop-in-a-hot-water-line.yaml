id: friction-8.28
title: Pressure drop in a hot-water line
statement: |
  A heating circuit sends {{ Q }} through {{ L }} of level copper tube with a bore of {{ D }}. Find the
  pressure drop.
givens:
  Q: 12.9 L/min
  D: 0.0134 m
  L: 45 m
  eps: 1.5e-6 m
  gamma: 9.56 kN/m^3
  nu: 3.83e-7 m^2/s
  g: 9.81 m/s^2
unknowns: {V: m/s, Re: , f: , h_f: m, dp: kPa}
method: pipe-flow
expect: {V: 1.5245 m/s, Re: 53339, f: 0.021006, h_f: 8.3565 m, dp: 79.889 kPa}
