id: friction-8.25
title: A light oil, quoted in centistokes
statement: |
  A data sheet gives an oil as {{ nu }}. Find its regime when {{ Q }} flows through a bore of {{ D }}.
givens:
  Q: 215 L/min
  D: 0.0253 m
  nu: 17.0 cSt
unknowns: {V: m/s, Re: , regime: }
method: pipe-flow
expect: {V: 7.1278 m/s, Re: 10608, regime: turbulent}
