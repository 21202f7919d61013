id: friction-8.21
title: A steel pipe under a velocity limit
statement: |
  A line for {{ Q }} of antifreeze must keep the velocity to {{ V_max }} or less. Choose a Schedule 40 steel pipe,
  and find the velocity and the Reynolds number in it.
givens:
  Q: 500 gpm
  V_max: 10.0 ft/s
  rho: 2.13 slug/ft^3
  mu: 3.38e-4 lbf*s/ft^2
unknowns: {A_at_min: ft^2, size: , D: ft, V: ft/s, Re: }
method: pipe-flow
options: {sizes: sch 40}
expect: {A_at_min: 0.11140 ft^2, size: 5-in Schedule 40 steel pipe, D: 0.42060 ft, V: 8.0177 ft/s, Re: 21251}
