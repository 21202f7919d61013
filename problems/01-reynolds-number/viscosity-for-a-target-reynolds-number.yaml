id: friction-8.6
title: The viscosity for a target Reynolds number
statement: |
  Oil flows at {{ Q }} through a bore of {{ D }}. To what viscosity must heating bring it, if the Reynolds
  number is to be {{ Re }}?
givens:
  Q: 850 L/min
  Re: 5e4
  D: 0.0779 m
  rho: 890 kg/m^3
unknowns: {V: m/s, mu: Pa*s}
method: pipe-flow
expect: {V: 2.9724 m/s, mu: 0.0041215 Pa*s}
