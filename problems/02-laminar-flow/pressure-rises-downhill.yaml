id: friction-8.27
title: Pressure that rises along the flow
statement: |
  Oil falls at {{ V }} through {{ L }} of vertical pipe with a bore of {{ D }}. Find the pressure at the top
  less that at the bottom.
givens:
  V: 0.64 m/s
  D: 0.0243 m
  L: 60 m
  dz: -60 m
  sg: 0.86
  mu: 1.70e-2 Pa*s
  g: 9.81 m/s^2
unknowns: {Re: , f: , h_f: m, dp: kPa}
method: pipe-flow
discussion: |
  The drop is negative: the oil gains more pressure by falling than it loses to friction.
expect: {Re: 786.75, f: 0.081347, h_f: 4.1932 m, dp: -470.82 kPa}
