id: conduits-10.5
title: Pressure down a vertical pipe
statement: |
  A viscous liquid descends at {{ V }} in a vertical tube of {{ D }} bore. A gauge reads {{ p_1 }}. Find the
  pressure lower down.
givens: {V: 2.0 m/s, D: 1 cm, p_1: 600 kPa, rho: 1000 kg/m^3, mu: 0.06 Pa*s, g: 9.81 m/s^2}
method: pipe-flow
parts:
  - statement: The second section is {{ L }} below the gauge.
    givens: {L: 10 ft, dz: -10 ft}
    unknowns: {Re: , p_2: kPa}
    expect: {Re: 333.33, p_2: 512.86 kPa}
  - statement: The second section is {{ L }} below the gauge.
    givens: {L: 10 m, dz: -10 m}
    unknowns: {Re: , p_2: kPa}
    expect: {Re: 333.33, p_2: 314.10 kPa}
discussion: |
  Feet and metres are easily confused on paper, and here the slip changes the answer by some 200 kPa.
