id: friction-8.65
title: A mile of large main
statement: |
  A town main of {{ D }} bore carries {{ Q }} for {{ L }}. Find the head loss by the Hazen–Williams formula.
givens:
  Q: 7.50 ft^3/s
  D: 18 in
  L: 5280 ft
  C: 100
unknowns: {h_f: ft}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 28.510 ft}
