id: friction-8.17
title: Flow in the critical zone
statement: Hot oil flows at {{ Q }} in a tube of {{ D }} bore. Can its regime be predicted?
givens:
  Q: 45 L/min
  D: 0.0475 m
  sg: 0.89
  mu: 8e-3 Pa*s
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
discussion: |
  Between the two limits the flow may be laminar, turbulent, or each by turns. A designer changes the bore to
  move out of this zone.
expect: {V: 0.42324 m/s, Re: 2236.5, regime: critical}
