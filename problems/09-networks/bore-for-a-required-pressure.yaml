title: The bore of a main, for a required pressure
statement: |
  A main from a reservoir branches at J to two estates. How wide must it be for the higher estate, B, to get its
  water at {{ B.p }}?
givens: {f: 0.02, rho: 1000 kg/m^3, g: 9.81 m/s^2}
nodes: {R: {H: 80 m}, J: {}, B: {demand: 30 L/s, z: 40 m, p: 250 kPa}, C: {demand: 20 L/s, z: 25 m}}
pipes:
  main: {from: R, to: J, L: 1500 m}
  b: {from: J, to: B, L: 400 m, D: 200 mm}
  c: {from: J, to: C, L: 600 m, D: 150 mm}
unknowns: {main.D: mm, C.p: kPa}
method: pipe-network
expect: {main.D: 217.76 mm, C.p: 364.15 kPa}
