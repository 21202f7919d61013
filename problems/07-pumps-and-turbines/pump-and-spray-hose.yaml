id: friction-8.38
title: A pump and a spray hose
statement: |
  Liquid fertiliser is pumped at {{ Q }} through {{ L }} of smooth hose, of bore {{ D }}, to a nozzle that
  needs {{ p_2 }}.
givens: {Q: 95 L/min, D: 0.025 m, L: 85 m, eps: 0 m, p_2: 140 kPa, sg: 1.10, mu: 2.0e-3 Pa*s, g: 9.81 m/s^2}
method: pipe-flow
parts:
  - statement: |
      The pump draws from an open tank whose surface is {{ dz }} below the nozzle. Find the head and the
      power.
    givens: {dz: 7.3 m}
    unknowns: {V: m/s, Re: , f: , h_f: m, h_p: m, P: kW}
    options: {inlet: surface}
    expect: {V: 3.2255 m/s, Re: 44351, f: 0.021461, h_f: 38.693 m, h_p: 59.498 m, P: 1.0166 kW}
  - statement: The nozzle is {{ dz }} above the pump outlet. Find the pressure at that outlet.
    givens: {dz: 8.5 m}
    unknowns: {f: , h_f: m, p_1: kPa}
    expect: {f: 0.021461, h_f: 38.693 m, p_1: 649.26 kPa}
