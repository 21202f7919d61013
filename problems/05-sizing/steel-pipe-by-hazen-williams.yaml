id: friction-8.70
title: Sizing a steel pipe by Hazen–Williams
statement: |
  A new steel pipe is to carry {{ Q }} of water for {{ L }} with a loss of at most {{ h_f_max }}. Choose a
  Schedule 40 size, and find its real loss.
givens:
  Q: 300 gpm
  L: 1200 ft
  C: 130
  h_f_max: 10 ft
unknowns: {D_min: ft, size: , D: ft, h_f: ft}
method: pipe-flow
options: {friction: hazen-williams, sizes: sch 40}
expect: {D_min: 0.49525 ft, size: 6-in Schedule 40 steel pipe, D: 0.50551 ft, h_f: 9.0497 ft}
