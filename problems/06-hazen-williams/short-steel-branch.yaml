id: friction-8.68
title: A short steel branch
statement: |
  A steel branch, {{ L }} long with a bore of {{ D }}, carries {{ Q }} of water. Find the head loss by the
  Hazen–Williams formula.
givens:
  Q: 0.20 ft^3/s
  D: 2.469 in
  L: 80 ft
  C: 100
unknowns: {h_f: ft}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 8.3677 ft}
