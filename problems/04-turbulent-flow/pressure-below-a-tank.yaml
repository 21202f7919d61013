id: friction-8.41
title: The pressure in a tube below a tank
statement: |
  An open tank supplies {{ Q }} to a copper tube of {{ D }} bore. Find the pressure after {{ L }} of tube,
  where the elevation has changed by {{ dz }} from the surface.
givens:
  Q: 900 L/min
  D: 0.098 m
  L: 80.5 m
  eps: 1.5e-6 m
  dz: -12 m
  gamma: 9.81 kN/m^3
  nu: 1.30e-6 m^2/s
  g: 9.81 m/s^2
unknowns: {V: m/s, Re: , f: , h_f: m, p_2: kPa}
method: pipe-flow
options: {inlet: surface}
expect: {V: 1.9886 m/s, Re: 1.4991e5, f: 0.016663, h_f: 2.7588 m, p_2: 88.679 kPa}
