id: friction-8.50
title: Oil down a sloping tube
statement: |
  Oil moves at {{ V }} through {{ L }} of tube with a bore of {{ D }}, whose elevation changes by {{ dz }}.
  Find the pressure drop.
givens:
  V: 3.65 m/s
  D: 0.0189 m
  L: 17.5 m
  dz: -1.88 m
  gamma: 9.12 kN/m^3
  mu: 3.31e-2 Pa*s
  g: 9.81 m/s^2
unknowns: {Re: , f: , h_f: m, dp: kPa}
method: pipe-flow
expect: {Re: 1937.5, f: 0.033031, h_f: 20.768 m, dp: 172.26 kPa}
