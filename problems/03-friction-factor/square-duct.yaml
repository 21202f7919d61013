id: recitation-4
title: A square duct
statement: Water fills a long square duct whose side is {{ side }}, and flows at {{ Q }}.
givens: {side: 0.30 m, Q: 0.045 m^3/s, rho: 1000 kg/m^3, nu: 1e-6 m^2/s, g: 9.8 m/s^2}
method: pipe-flow
parts:
  - statement: Find the flow area and the mean velocity.
    unknowns: {A: m^2, V: m/s}
    expect: {A: 0.09 m^2, V: 0.5 m/s}
  - statement: Find the wetted perimeter and the hydraulic radius.
    unknowns: {P_w: m, R_h: m}
    expect: {P_w: 1.2 m, R_h: 0.075 m}
  - statement: Find the Reynolds number and the regime.
    unknowns: [Re, regime]
    expect: {Re: 1.5e5, regime: turbulent}
  - statement: Two piezometers {{ L }} apart differ by {{ h_f }}. Find the friction factor and the roughness.
    givens: {L: 10 m, h_f: 8.5 mm}
    unknowns: {f: , eps_D: , eps: mm}
    expect: {f: 0.019992, eps_D: 0.00063849, eps: 0.19155 mm}
  - statement: From the same readings, find the mean shear stress on the walls.
    givens: {L: 10 m, h_f: 8.5 mm}
    unknowns: {tau_w: Pa}
    expect: {tau_w: 0.62475 Pa}
