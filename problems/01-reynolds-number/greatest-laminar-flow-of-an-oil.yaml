id: friction-8.3
title: The greatest laminar flow of an oil
statement: |
  An oil line of {{ D }} bore is to run at no more than $\mathrm{Re} = {{ Re }}$. What velocity and flow rate
  does that allow?
givens:
  Re: 2000
  D: 0.10 m
  sg: 0.895
  mu: 4.0e-2 Pa*s
unknowns: {V: m/s, Q: m^3/s}
method: pipe-flow
expect: {V: 0.89385 m/s, Q: 0.0070203 m^3/s}
