id: friction-8.16
title: Cold oil in a narrow tube
statement: |
  At a cold start an oil has the viscosity {{ mu }}. It is forced at {{ Q }} through a tube of {{ D }} bore.
  Find the regime.
givens:
  Q: 45 L/min
  D: 0.01892 m
  sg: 0.89
  mu: 3.0 Pa*s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 2.6677 m/s, Re: 14.973, regime: laminar}
