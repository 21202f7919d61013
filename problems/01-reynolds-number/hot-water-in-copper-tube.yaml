id: friction-8.10
title: Hot water in copper tube
statement: |
  A dishwasher draws {{ Q }} of hot water through copper tube of {{ D }} bore. What is the regime in the tube?
givens:
  Q: 15.0 L/min
  D: 0.0134 m
  nu: 3.60e-7 m^2/s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 1.7727 m/s, Re: 65985, regime: turbulent}
