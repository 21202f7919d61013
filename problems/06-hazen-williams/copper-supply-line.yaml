id: friction-8.67
title: A copper supply line
statement: |
  A building takes {{ Q }} of water through {{ L }} of copper tube with a bore of {{ D }}. Find the head loss
  by the Hazen–Williams formula.
givens:
  Q: 900 L/min
  D: 0.09797 m
  L: 80 m
  C: 130
unknowns: {h_f: m}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 3.5629 m}
