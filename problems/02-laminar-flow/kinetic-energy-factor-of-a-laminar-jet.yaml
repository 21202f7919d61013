title: The kinetic-energy factor of a laminar jet
statement: |
  Oil drains from an open cup through a tube of {{ D }} bore and {{ L }} length, whose end is {{ z_1 }} below the
  surface. The parabolic profile carries {{ alpha }} times the kinetic energy of a flat one. Find the flow rate.
givens: {D: 6 mm, L: 0.4 m, z_1: 0.5 m, alpha: 2, nu: 2e-5 m^2/s, g: 9.81 m/s^2}
unknowns: {Q: mL/s, regime: }
method: pipe-flow
options: {inlet: surface, outlet: jet}
expect: {Q: 17.908 mL/s}
