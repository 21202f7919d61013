id: friction-8.63
title: A lined iron pipe
statement: |
  A cement-lined pipe of {{ D }} bore carries {{ Q }} of water for {{ L }}. Find the head loss by the
  Hazen–Williams formula.
givens:
  Q: 1.50 ft^3/s
  D: 0.512 ft
  L: 550 ft
  C: 140
unknowns: {h_f: ft}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 15.184 ft}
