id: recitation-3
title: Three reservoirs and a junction
statement: |
  Each of three reservoirs is joined by its own pipe to the junction J. A pipe that feeds its reservoir has an exit
  loss, and entrance losses are negligible. Find the head at J, and the size and direction of each flow.
givens: {eps: 1 mm, K_exit: 1.0, nu: 1e-6 m^2/s, g: 9.8 m/s^2}
nodes: {A: {H: 100 m}, B: {H: 50 m}, C: {H: 80 m}, J: {}}
pipes:
  1: {from: A, to: J, L: 5 km, D: 800 mm}
  2: {from: J, to: B, L: 5 km, D: 400 mm}
  3: {from: C, to: J, L: 3 km, D: 500 mm}
method: pipe-network
parts:
  - statement: Pipe 3 is {{ 3.L }} long.
    unknowns: &asked {J.H: m, 1.Q: m^3/s, 2.Q: m^3/s, 3.Q: m^3/s, 1.direction: , 2.direction: , 3.direction: }
    expect: {J.H: 93.903 m, 1.Q: 0.47864 m^3/s, 2.Q: 0.20772 m^3/s, 3.Q: -0.27091 m^3/s}
  - statement: Pipe 3 is {{ 3.L }} long.
    pipes: {3: {L: 5 km}}
    unknowns: *asked
    expect: {J.H: 95.089 m, 1.Q: 0.42916 m^3/s, 2.Q: 0.21052 m^3/s, 3.Q: -0.21864 m^3/s}
