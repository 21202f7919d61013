id: friction-8.66
title: A fire-protection main
statement: |
  A sprinkler system draws {{ Q }} through {{ L }} of steel pipe with a bore of {{ D }}. Find the head loss by
  the Hazen–Williams formula.
givens:
  Q: 1500 gpm
  D: 0.835 ft
  L: 1500 ft
  C: 100
unknowns: {h_f: ft}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 31.438 ft}
