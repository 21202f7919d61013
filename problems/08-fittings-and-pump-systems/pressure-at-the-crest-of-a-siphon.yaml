title: The pressure at the crest of a siphon
statement: |
  A smooth hose of {{ D }} bore and {{ L }} length siphons water at {{ T }} over a wall. Its outlet is {{ z_1 }} below
  the surface, and its crest, {{ crest.x }} along, is {{ crest.z }} above the outlet. Does it cavitate?
givens: {D: 50 mm, L: 18 m, eps: 0 m, z_1: 4 m, z_2: 0 m, T: 20 degC, K: re-entrant entrance, g: 9.81 m/s^2}
points:
  crest: {x: 6 m, z: 7 m}
unknowns: {Q: L/s, crest.p: kPa}
method: pipe-flow
options: {inlet: surface, outlet: jet, fluid: water}
expect: {Q: 6.2816 L/s, crest.p: -48.496 kPa}
