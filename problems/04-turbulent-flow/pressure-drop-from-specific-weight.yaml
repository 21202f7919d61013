id: friction-8.31
title: Pressure drop of warm benzene
statement: |
  Benzene of specific weight {{ gamma }} flows at {{ Q }} through {{ L }} of level steel pipe with a bore of
  {{ D }}. Find the pressure drop.
givens:
  Q: 20 L/min
  D: 0.0243 m
  L: 100 m
  eps: 4.6e-5 m
  gamma: 8.62 kN/m^3
  mu: 3.95e-4 Pa*s
  g: 9.81 m/s^2
unknowns: {V: m/s, Re: , f: , dp: kPa}
method: pipe-flow
expect: {V: 0.71875 m/s, Re: 38853, f: 0.026991, dp: 25.210 kPa}
