id: friction-8.43
title: The pressure drop of a heavy oil
statement: |
  A burner is fed {{ Q }} of heavy oil through {{ L }} of level pipe with a bore of {{ D }}. Find the pressure
  drop.
givens:
  Q: 60 gpm
  D: 0.1342 ft
  L: 40 ft
  sg: 0.94
  mu: 8.5e-3 lbf*s/ft^2
  g: 32.2 ft/s^2
unknowns: {V: ft/s, Re: , h_f: ft, dp: psi}
method: pipe-flow
expect: {V: 9.4509 ft/s, Re: 272.10, h_f: 97.233 ft, dp: 39.649 psi}
