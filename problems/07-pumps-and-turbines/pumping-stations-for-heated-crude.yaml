id: friction-8.40
title: Pumping stations for heated crude oil
statement: |
  Crude oil, heated until its viscosity is {{ mu }}, flows at {{ Q }} in a level steel line of {{ D }} bore.
givens: {Q: 1200 L/min, D: 0.1463 m, eps: 4.6e-5 m, sg: 0.93, mu: 7.9e-3 Pa*s, g: 9.81 m/s^2}
method: pipe-flow
parts:
  - statement: Find the head and the power of stations that are {{ L }} apart.
    givens: {L: 3200 m, dp: 0 kPa}
    unknowns: {Re: , f: , h_p: m, P: kW}
    expect: {Re: 20490, f: 0.026415, h_p: 41.683 m, P: 7.6058 kW}
  - statement: How far apart can the stations be if each adds {{ h_f }}?
    givens: {h_f: 93.5 m}
    unknowns: {f: , L: m}
    expect: {f: 0.026415, L: 7177.9 m}
