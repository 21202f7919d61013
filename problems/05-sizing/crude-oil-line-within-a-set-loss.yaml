id: conduits-10.69
title: A crude-oil line within a set loss
statement: A steel line is to carry {{ Q }} of crude oil, and may lose 50 m of head in each kilometre.
givens: {Q: 0.1 m^3/s, L: 1000 m, eps: 0.046 mm, sg: 0.93, nu: 1e-5 m^2/s, g: 9.81 m/s^2}
method: pipe-flow
options: {friction: swamee-jain}
parts:
  - statement: Find the least bore, choose among 20, 22 and 24 cm, and find the loss in the pipe chosen.
    givens: {h_f_max: 50 m}
    unknowns: {D_min: m, f_at_min: , D: cm, h_f: m}
    options: {sizes: [20 cm, 22 cm, 24 cm]}
    expect: {D_min: 0.20276 m, f_at_min: 0.020738, D: 22 cm, h_f: 33.643 m}
  - statement: What power does each kilometre take if the whole {{ h_f }} is lost, and a pump restores the pressure?
    givens: {h_f: 50 m, dp: 0 Pa}
    unknowns: {P: kW}
    expect: {P: 45.617 kW}
