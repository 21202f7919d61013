title: Two loops, by Hardy Cross
statement: |
  A reservoir at A feeds a grid of two loops. Every pipe has a Hazen–Williams coefficient of {{ C }}. Find all the
  flows and heads.
givens: {C: 120}
nodes:
  A: {H: 55 m, x: 0, y: 1}
  B: {demand: 20 L/s, x: 1.2, y: 1}
  C: {demand: 30 L/s, x: 2.4, y: 1}
  D: {demand: 45 L/s, x: 2.4, y: 0}
  E: {demand: 35 L/s, x: 1.2, y: 0}
  F: {demand: 20 L/s, x: 0, y: 0}
pipes:
  1: {from: A, to: B, L: 600 m, D: 300 mm}
  2: {from: B, to: C, L: 600 m, D: 200 mm}
  3: {from: C, to: D, L: 400 m, D: 150 mm, Q_0: 20 L/s}
  4: {from: D, to: E, L: 600 m, D: 200 mm}
  5: {from: B, to: E, L: 400 m, D: 200 mm, Q_0: 40 L/s}
  6: {from: F, to: E, L: 600 m, D: 200 mm}
  7: {from: A, to: F, L: 400 m, D: 250 mm}
method: pipe-network
expect: {3.Q: 10.595 L/s, 5.Q: 34.336 L/s, 4.Q: -34.405 L/s, B.H: 50.945 m}
