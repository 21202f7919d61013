id: friction-8.64
title: Copper tube, in SI units
statement: |
  Water flows at {{ Q }} through {{ L }} of copper tube with a bore of {{ D }}. Find the head loss by the
  Hazen–Williams formula.
givens:
  Q: 1000 L/min
  D: 0.09797 m
  L: 45 m
  C: 130
unknowns: {h_f: m}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 2.4359 m}
