id: friction-8.20
title: Warming an oil in a hydraulic line
statement: |
  The oil in a line of {{ D }} bore has warmed until its kinematic viscosity is {{ nu }}. Find the regime at
  {{ Q }}.
givens:
  Q: 1.65 gpm
  D: 0.01788 ft
  nu: 4.20e-5 ft^2/s
unknowns: {V: ft/s, Re: , regime: }
method: pipe-flow
expect: {V: 14.641 ft/s, Re: 6233.0, regime: turbulent}
