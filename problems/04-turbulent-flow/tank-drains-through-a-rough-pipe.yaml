id: conduits-10.51
title: A tank drains through a rough pipe
statement: |
  Water leaves an open tank by a sharp entrance, passes through {{ L }} of galvanized pipe with a bore of {{ D }},
  and comes out as a jet {{ z_1 }} below the surface. Find its velocity, using the Swamee–Jain equation.
givens:
  D: 1 in
  L: 10 ft
  eps: 0.006 in
  K: {value: 0.5, label: sharp entrance}
  z_1: 14 ft
  nu: 1.22e-5 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: }
method: pipe-flow
options: {inlet: surface, outlet: jet, friction: swamee-jain}
expect: {V: 12.803 ft/s, Re: 87450, f: 0.033339}
