id: friction-8.39
title: Pumping stations for cold crude oil
statement: |
  Cold crude oil flows at {{ Q }} in a level line of {{ D }} bore. The pumping stations are {{ L }} apart.
givens: {Q: 1200 L/min, D: 0.1463 m, L: 3200 m, sg: 0.93, mu: 0.15 Pa*s, g: 9.81 m/s^2}
method: pipe-flow
parts:
  - statement: Find the pressure lost between two stations.
    unknowns: {V: m/s, Re: , dp: kPa}
    expect: {V: 1.1897 m/s, Re: 1079.2, dp: 853.80 kPa}
  - statement: Find the head and the power that each station must add.
    givens: {dp: 0 kPa}
    unknowns: {h_p: m, P: kW}
    expect: {h_p: 93.584 m, P: 17.076 kW}
