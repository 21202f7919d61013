id: friction-8.22
title: The bounds of the critical zone, in cool water
statement: Cool water flows in copper tube of {{ D }} bore. Between what velocities and flow rates is it in the critical zone?
givens: {D: 0.0621 ft, nu: 1.21e-5 ft^2/s}
method: pipe-flow
parts:
  - statement: The lower bound, at $\mathrm{Re} = {{ Re }}$.
    givens: {Re: 2000}
    unknowns: {V: ft/s, Q: gpm}
    expect: {V: 0.38969 ft/s, Q: 0.52976 gpm}
  - statement: The upper bound, at $\mathrm{Re} = {{ Re }}$.
    givens: {Re: 4000}
    unknowns: {V: ft/s, Q: gpm}
    expect: {V: 0.77939 ft/s, Q: 1.0595 gpm}
