id: conduits-10.44
title: A turbine below a reservoir
statement: |
  A reservoir feeds {{ Q }} through {{ L }} of steel pipe, of bore {{ D }}, and a turbine of efficiency
  {{ eta }}. The water leaves as a free jet; from the surface to the jet the elevation changes by {{ dz }}.
  What power does the turbine deliver?
givens:
  Q: 5 ft^3/s
  D: 1 ft
  L: 1000 ft
  eps: 0.00015 ft
  K_entrance: 0.5
  dz: -100 ft
  eta: 0.80
  gamma: 62.4 lbf/ft^3
  nu: 1.06e-5 ft^2/s
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , f: , h_t: ft, P_shaft: hp}
method: pipe-flow
options: {inlet: surface, outlet: jet}
expect: {V: 6.3662 ft/s, Re: 6.0058e5, f: 0.014694, h_t: 89.809 ft, P_shaft: 40.757 hp}
