id: recitation-2
title: A sewer with its outlet under the sea
statement: |
  A concrete sewer, {{ L }} long, runs full with {{ Q }} of fresh water and ends {{ depth }} below sea level. To keep
  a basement dry, the water at its upper end must not stand more than {{ z_1_max }} above the sea. Choose its bore.
givens:
  Q: 0.20 m^3/s
  L: 2000 m
  eps: 2 mm
  z_1_max: {value: 2.0 m, label: highest piezometric level upstream}
  p_1: {value: 0 Pa, label: pressure at that level}
  z_2: -1.2 m
  depth: 1.2 m
  rho: 1000 kg/m^3
  rho_2: {value: 1030 kg/m^3, label: density of sea water}
  nu: 1e-6 m^2/s
  g: 9.8 m/s^2
unknowns: {h_f_at_min: m, D_min: m, D: cm, V: m/s, Re: , f: , h_f: m, h_f_smaller: m}
method: pipe-flow
options: {sizes: [40, 45, 50, 55, 60, 65, 70, 75, 80 cm]}
expect: {h_f_at_min: 1.9640 m, D_min: 0.61928 m, D: 65 cm, h_f: 1.5225 m, h_f_smaller: 2.3196 m}
