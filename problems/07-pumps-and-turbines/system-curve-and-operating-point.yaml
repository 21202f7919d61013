id: conduits-10.89
title: A system curve and its operating point
statement: |
  A pump moves water from a reservoir at {{ z_1 }} to one at {{ z_2 }}, through {{ L }} of pipe with a bore of
  {{ D }} and a friction factor of {{ f }}.
givens: {D: 10 in, L: 1000 ft, f: 0.02, K_entrance: 0.1, K_exit: 1.0, z_1: 10 ft, z_2: 20 ft, g: 32.2 ft/s^2}
method: pipe-flow
options: {inlet: surface, outlet: surface}
parts:
  - statement: Write the head needed as $h_s + cQ^2$, and evaluate it at {{ Q_1 }}, {{ Q_2 }} and {{ Q_3 }}.
    givens: {Q_1: 1000 gpm, Q_2: 2000 gpm, Q_3: 3000 gpm}
    equations:
      - {name: Static head, eq: h_static = z_2 - z_1}
      - {name: Coefficient of the losses, eq: c = (f*L/D + K)/(2*g*A^2)}
      - h_1 = h_static + c*Q_1^2
      - h_2 = h_static + c*Q_2^2
      - h_3 = h_static + c*Q_3^2
    unknowns: {h_static: {unit: ft, symbol: h_s}, c: s^2/ft^5, h_1: ft, h_2: ft, h_3: ft}
    expect: {h_static: 10 ft, c: 1.3102 s^2/ft^5, h_1: 16.504 ft, h_2: 36.015 ft, h_3: 68.534 ft}
  - statement: Find the operating point of a pump with the points below. They are made up, as the original curve is lost.
    pumps:
      pump: {curve: {Q (gpm): [0, 1000, 2000, 3000, 4000], h_p (ft): [100, 97, 85, 66, 38]}}
    unknowns: {Q: gpm, h_p: ft}
expect: {b.Q: 2955.6 gpm, b.h_p: 66.814 ft}
