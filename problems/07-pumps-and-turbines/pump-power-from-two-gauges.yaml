id: friction-8.47
title: Pump power from two gauges
statement: |
  Gauges at the same height on the equal flanges of a water pump read {{ p_1 }} and {{ p_2 }} while it
  delivers {{ Q }}. Find the head and the power.
givens:
  Q: 4.00 ft^3/s
  p_1: -2.36 psi
  p_2: 142.1 psi
  gamma: 62.4 lbf/ft^3
unknowns: {h_p: ft, P: hp}
method: pipe-flow
expect: {h_p: 333.37 ft, P: 151.29 hp}
