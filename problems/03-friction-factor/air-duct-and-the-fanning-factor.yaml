title: An air duct, and the Fanning factor
statement: |
  A smooth duct, {{ width }} by {{ height }}, carries {{ Q }} of air at {{ T }}. Find the Fanning friction factor,
  the wall shear stress, and the pressure drop in {{ L }}.
givens: {width: 400 mm, height: 250 mm, Q: 0.8 m^3/s, L: 30 m, T: 25 degC, eps: 0 m}
unknowns: {f_F: , tau_w: Pa, dp: Pa}
method: pipe-flow
options: {fluid: air}
discussion: The Fanning factor is a quarter of Darcy's. Check which of the two a chart gives before using it.
expect: {f_F: 0.004096, tau_w: 0.15523 Pa, dp: 60.54 Pa}
