id: friction-8.42
title: A larger pipe saves power
statement: |
  A pump raises {{ Q }} of water by {{ dz }}, through {{ L }} of steel pipe, from an open sump into a tank
  held at {{ p_2 }}. Find the head and the power for two sizes of pipe.
givens:
  Q: 50 gpm
  L: 225 ft
  eps: 1.5e-4 ft
  p_2: 40 psi
  dz: 220 ft
  gamma: 62.4 lbf/ft^3
  nu: 1.21e-5 ft^2/s
  g: 32.2 ft/s^2
method: pipe-flow
options: {inlet: surface, outlet: surface}
parts:
  - statement: The 1-in size, of bore {{ D }}.
    givens: {D: 0.0874 ft}
    unknowns: {V: ft/s, Re: , f: , h_f: ft, h_p: ft, P: hp}
    expect: {V: 18.568 ft/s, Re: 1.3412e5, f: 0.023919, h_f: 329.67 ft, h_p: 641.97 ft, P: 8.1138 hp}
  - statement: The 1½-in size, of bore {{ D }}.
    givens: {D: 0.1342 ft}
    unknowns: {V: ft/s, Re: , f: , h_f: ft, h_p: ft, P: hp}
    expect: {V: 7.8758 ft/s, Re: 87349, f: 0.022848, h_f: 36.895 ft, h_p: 349.20 ft, P: 4.4135 hp}
