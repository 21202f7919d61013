id: friction-8.4
title: Four liquids in one pipe
statement: |
  A 2-in Schedule 40 pipe, of bore {{ D }}, carries {{ Q }} of each liquid in turn. Find the Reynolds number
  and the regime.
givens: {Q: 0.25 ft^3/s, D: 0.1723 ft}
method: pipe-flow
parts:
  - statement: Cool water.
    givens: {nu: 1.21e-5 ft^2/s}
    unknowns: {V: ft/s, Re: , regime: }
    expect: {V: 10.722 ft/s, Re: 1.5268e5, regime: turbulent}
  - statement: A thin solvent.
    givens: {rho: 1.53 slug/ft^3, mu: 6.60e-6 lbf*s/ft^2}
    unknowns: {Re: , regime: }
    expect: {Re: 4.2826e5, regime: turbulent}
  - statement: A heavy vegetable oil.
    givens: {rho: 1.86 slug/ft^3, mu: 1.36e-2 lbf*s/ft^2}
    unknowns: {Re: , regime: }
    expect: {Re: 252.66, regime: laminar}
  - statement: A light lubricating oil, when hot.
    givens: {sg: 0.87, mu: 9.5e-5 lbf*s/ft^2}
    unknowns: {Re: , regime: }
    expect: {Re: 32822, regime: turbulent}
discussion: |
  The pipe and the flow never change, yet the Reynolds number spans three orders of magnitude. Viscosity alone
  decides the regime.
