id: friction-8.26
title: A thin fuel, quoted in centistokes
statement: |
  A fuel of {{ nu }} is transferred at {{ Q }} through a hose of {{ D }} bore. Find the Reynolds number and
  the regime.
givens:
  Q: 200 L/min
  D: 0.0221 m
  nu: 1.20 cSt
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 8.6897 m/s, Re: 1.6004e5, regime: turbulent}
