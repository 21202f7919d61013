id: conduits-10.2
title: Which way does it flow?
statement: A vertical pipe has a tap that reads {{ p_1 }}, and another, {{ dz }} higher, that reads {{ p_2 }}.
givens: {p_1: 200 kPa, p_2: 110 kPa, dz: 10 m, gamma: 8 kN/m^3}
method: pipe-flow
parts:
  - statement: Find the direction of the flow, and the head lost between the taps.
    unknowns: {direction: , h_L: m}
    expect: {direction: upward, h_L: 1.2500 m}
  - statement: The bore is {{ D }}. Find the velocity as if the flow were laminar, and test that assumption.
    givens: {L: 10 m, D: 1 cm, mu: 3.0e-3 Pa*s, g: 9.81 m/s^2}
    unknowns: {V: m/s, Re: }
    options: {friction: laminar}
    expect: {V: 1.0417 m/s, Re: 2831.6, warnings: Laminar flow was assumed}
discussion: An assumed regime must be checked. Here it fails, so the velocity of part (b) is only an upper bound.
