id: conduits-10.13
title: Kerosene in two pipes
statement: |
  Kerosene of kinematic viscosity {{ nu }} fills a round pipe. Take flow above $\mathrm{Re} = 3000$ as
  turbulent, and find the Reynolds number and the regime.
givens: {nu: 2.37e-6 m^2/s}
method: pipe-flow
options: {turbulent_limit: 3000}
parts:
  - statement: The pipe has a bore of {{ D }} and carries {{ Q }}.
    givens: {Q: 0.02 m^3/s, D: 20 cm}
    unknowns: {Re: , regime: }
    expect: {Re: 53723, regime: turbulent}
  - statement: The bore is {{ D }} and the flow is {{ Q }}.
    givens: {Q: 0.04 m^3/s, D: 0.25 m}
    unknowns: {Re: , regime: }
    expect: {Re: 85957, regime: turbulent}
