id: friction-8.45
title: A tube for a very viscous liquid
statement: |
  A process needs {{ Q }} of a very viscous liquid at no more than $\mathrm{Re} = {{ Re_max }}$. Choose a Type
  K copper tube, and find the pressure drop in {{ L }} of it, laid level.
givens:
  Q: 0.90 ft^3/s
  Re_max: 300
  L: 55 ft
  sg: 1.24
  mu: 5.0e-2 lbf*s/ft^2
unknowns: {D_min: ft, size: , D: ft, V: ft/s, Re: , dp: psi}
method: pipe-flow
options: {sizes: Type K copper}
expect:
  D_min: 0.18377 ft
  size: 2½-in Type K copper tube
  D: 0.20292 ft
  V: 27.830 ft/s
  Re: 271.70
  dp: 413.05 psi
