title: Three pipes in parallel
statement: A flow of {{ B.demand }} passes from A to B through three pipes. Find each one's share, and the head lost.
givens: {eps: 0.2 mm, nu: 1.0e-6 m^2/s, g: 9.81 m/s^2}
nodes: {A: {demand: -120 L/s}, B: {demand: 120 L/s}}
pipes:
  1: {from: A, to: B, L: 400 m, D: 200 mm}
  2: {from: A, to: B, L: 300 m, D: 150 mm}
  3: {from: A, to: B, L: 500 m, D: 250 mm, K: 3}
unknowns: {1.Q: L/s, 2.Q: L/s, 3.Q: L/s, 1.h_L: m}
method: pipe-network
expect: {1.Q: 38.846 L/s, 2.Q: 21.064 L/s, 3.Q: 60.09 L/s, 1.h_L: 3.2403 m}
