id: friction-8.2
title: The least velocity for turbulence
statement: |
  Hot water moves in a pipe of {{ D }} bore. How fast must it go for the Reynolds number to reach {{ Re }}?
givens:
  Re: 4000
  D: 2 in
  nu: 4.38e-6 ft^2/s
unknowns: {V: ft/s}
method: pipe-flow
expect: {V: 0.10512 ft/s}
