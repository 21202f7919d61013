id: friction-8.29
title: The loss at the laminar limit
statement: |
  An oil line of {{ D }} bore runs at $\mathrm{Re} = {{ Re }}$. Find the velocity, and the head lost in
  {{ L }}.
givens:
  Re: 2000
  D: 0.3355 ft
  L: 100 ft
  sg: 0.895
  mu: 8.3e-4 lbf*s/ft^2
  g: 32.2 ft/s^2
unknowns: {V: ft/s, f: , h_f: ft}
method: pipe-flow
expect: {V: 2.8496 ft/s, f: 0.032000, h_f: 1.2027 ft}
