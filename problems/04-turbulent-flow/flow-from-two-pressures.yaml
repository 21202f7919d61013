id: conduits-10.63
title: The flow between two known pressures
statement: |
  Along {{ L }} of galvanized pipe with a bore of {{ D }}, a liquid climbs {{ dz }} while its pressure falls
  from {{ p_1 }} to {{ p_2 }}. Find the flow rate.
givens:
  D: 8 cm
  L: 30.14 m
  eps: 0.15 mm
  p_1: 150 kPa
  p_2: 120 kPa
  dz: 3 m
  rho: 800 kg/m^3
  nu: 1e-6 m^2/s
  g: 9.81 m/s^2
unknowns: {h_f: m, f: , V: m/s, Q: m^3/s}
method: pipe-flow
expect: {h_f: 0.82263 m, f: 0.024698, V: 1.3170 m/s, Q: 0.0066201 m^3/s}
