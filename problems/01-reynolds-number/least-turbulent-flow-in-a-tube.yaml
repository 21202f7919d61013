id: friction-8.14
title: The least turbulent flow in a tube
statement: |
  Mixing in a copper tube of {{ D }} bore needs $\mathrm{Re} = {{ Re }}$ or more. Find the least velocity and
  flow rate of the liquid.
givens:
  Re: 4000
  D: 0.2423 ft
  rho: 1.56 slug/ft^3
  mu: 4.01e-5 lbf*s/ft^2
unknowns: {V: ft/s, Q: ft^3/s}
method: pipe-flow
expect: {V: 0.42435 ft/s, Q: 0.019567 ft^3/s}
