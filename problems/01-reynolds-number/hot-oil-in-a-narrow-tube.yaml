id: friction-8.15
title: Hot oil in a narrow tube
statement: Hot oil of viscosity {{ mu }} returns at {{ Q }} through a tube of {{ D }} bore. Find the regime.
givens:
  Q: 45 L/min
  D: 0.01892 m
  sg: 0.89
  mu: 8e-3 Pa*s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 2.6677 m/s, Re: 5615.0, regime: turbulent}
