id: friction-8.71
title: An aged steel pipe
statement: |
  After years of service, a steel pipe of {{ D }} bore has $C = {{ C }}$. It carries {{ Q }} for {{ L }}. Find
  the head loss by the Hazen–Williams formula.
givens:
  Q: 300 gpm
  D: 0.5054 ft
  L: 1200 ft
  C: 100
unknowns: {h_f: ft}
method: pipe-flow
options: {friction: hazen-williams}
expect: {h_f: 14.727 ft}
