id: friction-8.35
title: The two sides of a fire pump
statement: A fire pump moves {{ Q }} of water through steel pipe. Count wall friction as the only loss.
givens: {Q: 1500 gpm, eps: 1.5e-4 ft, gamma: 62.4 lbf/ft^3, nu: 1.21e-5 ft^2/s, g: 32.2 ft/s^2}
method: pipe-flow
parts:
  - statement: |
      The pump draws from an open tank through {{ L }} of pipe with a bore of {{ D }}. How high must the water
      stand for the pump inlet to be at {{ p_2 }}?
    givens: {D: 0.835 ft, L: 45 ft, p_2: 5.0 psi}
    unknowns: {V: ft/s, Re: , f: , h_f: ft, z_1: ft}
    options: {inlet: surface}
    expect: {V: 6.1030 ft/s, Re: 4.2116e5, f: 0.015502, h_f: 0.48319 ft, z_1: 12.600 ft}
  - statement: |
      From that inlet, at {{ p_1 }}, the water goes through the pump and {{ L }} of pipe with a bore of
      {{ D }}, to a point {{ dz }} higher at {{ p_2 }}. Find the head and the power.
    givens: {D: 0.6651 ft, D_1: 0.835 ft, L: 2600 ft, p_1: 5.0 psi, p_2: 85 psi, dz: 25 ft}
    unknowns: {V: ft/s, Re: , f: , h_f: ft, h_p: ft, P: hp}
    expect: {V: 9.6193 ft/s, Re: 5.2874e5, f: 0.015590, h_f: 87.566 ft, h_p: 298.04 ft, P: 113.01 hp}
