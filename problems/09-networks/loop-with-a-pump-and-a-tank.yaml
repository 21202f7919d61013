title: A loop fed by a pump and a tank
statement: |
  A pump draws from a well W and feeds a triangular loop, to which a tank T is also joined. Find the pump's flow,
  the flow into the tank, and the pressure at C. The pump's curve is made up.
givens: {eps: 0.1 mm, rho: 998 kg/m^3, nu: 1.0e-6 m^2/s, g: 9.81 m/s^2}
nodes: {W: {H: 10 m}, A: {}, B: {demand: 25 L/s}, C: {demand: 30 L/s, z: 18 m}, T: {H: 48 m}}
pumps:
  P: {from: W, to: A, curve: "60[m] - 2500[s^2/m^5]*Q^2"}
pipes:
  1: {from: A, to: B, L: 500 m, D: 200 mm}
  2: {from: B, to: C, L: 400 m, D: 150 mm}
  3: {from: A, to: C, L: 700 m, D: 200 mm}
  4: {from: T, to: B, L: 300 m, D: 150 mm}
unknowns: {P.Q: L/s, 4.Q: L/s, C.p: kPa}
method: pipe-network
options: {friction: swamee-jain}
expect: {P.Q: 76.681 L/s, 4.Q: -21.681 L/s, C.p: 325.67 kPa}
