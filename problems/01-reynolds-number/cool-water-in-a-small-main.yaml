id: friction-8.8
title: Cool water in a small main
statement: |
  A tube of {{ D }} bore supplies {{ Q }} of cool water. Find the velocity, the Reynolds number and the
  regime.
givens:
  Q: 325 L/min
  D: 0.0475 m
  nu: 1.30e-6 m^2/s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 3.0567 m/s, Re: 1.1169e5, regime: turbulent}
