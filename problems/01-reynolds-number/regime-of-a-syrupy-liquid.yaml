id: friction-8.1
title: The regime of a syrupy liquid
statement: |
  A thick liquid of specific gravity {{ sg }} is pumped at {{ Q }} through a bore of {{ D }}. Is the flow
  laminar?
givens:
  Q: 0.20 ft^3/s
  D: 4.0 in
  sg: 1.26
  mu: 7.5e-3 lbf*s/ft^2
unknowns: {V: ft/s, Re: , regime: }
method: pipe-flow
expect: {V: 2.2918 ft/s, Re: 248.98, regime: laminar}
