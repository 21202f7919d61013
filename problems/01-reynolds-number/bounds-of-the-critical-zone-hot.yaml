id: friction-8.23
title: The bounds of the critical zone, in hot water
statement: Hot water flows in copper tube of {{ D }} bore. Between what velocities and flow rates is it in the critical zone?
givens: {D: 0.0621 ft, nu: 3.84e-6 ft^2/s}
method: pipe-flow
parts:
  - statement: The lower bound, at $\mathrm{Re} = {{ Re }}$.
    givens: {Re: 2000}
    unknowns: {V: ft/s, Q: gpm}
    expect: {V: 0.12367 ft/s, Q: 0.16812 gpm}
  - statement: The upper bound, at $\mathrm{Re} = {{ Re }}$.
    givens: {Re: 4000}
    unknowns: {V: ft/s, Q: gpm}
    expect: {V: 0.24734 ft/s, Q: 0.33624 gpm}
