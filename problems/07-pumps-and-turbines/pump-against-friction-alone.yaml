id: conduits-10.10
title: A pump that only overcomes friction
statement: |
  A pump circulates {{ Q }} of oil through {{ L }} of level tube with a bore of {{ D }}, and the two ends are
  at one pressure. Find the head and the power.
givens:
  Q: 7.85e-4 m^3/s
  D: 0.01 m
  L: 8 m
  eta: 1.0
  gamma: 8630 N/m^3
  nu: 7.6e-5 m^2/s
  g: 9.81 m/s^2
  dp: 0 Pa
unknowns: {V: m/s, Re: , f: , h_p: m, P_shaft: W}
method: pipe-flow
expect: {V: 9.9949 m/s, Re: 1315.1, f: 0.048665, h_p: 198.23 m, P_shaft: 1342.9 W}
