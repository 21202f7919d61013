title: Two pumps, in series and in parallel
statement: |
  Water is lifted {{ dz }} between two reservoirs through {{ L }} of pipe with a bore of {{ D }}. The points of the
  pump's curve are made up. Find the flow rate with each arrangement.
givens: {dz: 15 m, L: 900 m, D: 150 mm, f: 0.02, K: 4, g: 9.81 m/s^2}
pumps:
  A: {curve: {Q (L/s): [0, 10, 20, 30, 40], h_p (m): [40, 38.9, 35.0, 28.4, 19.7]}}
method: pipe-flow
options: {inlet: surface, outlet: surface}
parts:
  - {statement: One pump alone., unknowns: {Q: L/s, h_p: m}}
  - {statement: Two such pumps in series., pumps: {A: {count: 2, arrangement: series}}, unknowns: {Q: L/s, h_p: m}}
  - {statement: Two in parallel., pumps: {A: {count: 2, arrangement: parallel}}, unknowns: {Q: L/s, h_p: m}}
discussion: Neither arrangement doubles the flow, because the system needs more head as the flow grows.
expect: {a.Q: 27.555 L/s, a.h_p: 30.367 m, b.Q: 37.714 L/s, b.h_p: 43.786 m, c.Q: 32.707 L/s, c.h_p: 36.65 m}
