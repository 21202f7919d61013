id: friction-8.7
title: Hydraulic oils, hot and warm
statement: |
  Hydraulic oil moves at {{ V }} in a 5-in Schedule 80 pipe, of bore {{ D }}. Find the Reynolds number and the
  regime for each oil.
givens: {V: 10 ft/s, D: 0.4011 ft}
method: pipe-flow
parts:
  - statement: An automotive oil at 212 °F.
    givens: {nu: 7.85e-5 ft^2/s}
    unknowns: {Re: , regime: }
    expect: {Re: 51096, regime: turbulent}
  - statement: A medium machine oil at 212 °F.
    givens: {nu: 7.85e-5 ft^2/s}
    unknowns: {Re: , regime: }
    expect: {Re: 51096, regime: turbulent}
  - statement: The automotive oil, cooled to 104 °F.
    givens: {nu: 4.30e-4 ft^2/s}
    unknowns: {Re: , regime: }
    expect: {Re: 9327.9, regime: turbulent}
  - statement: The medium oil, cooled to 104 °F.
    givens: {nu: 7.21e-4 ft^2/s}
    unknowns: {Re: , regime: }
    expect: {Re: 5563.1, regime: turbulent}
