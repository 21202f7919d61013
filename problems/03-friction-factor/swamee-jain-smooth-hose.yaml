id: friction-8.57
title: A smooth hose
statement: |
  A smooth hose of {{ D }} bore sprays {{ Q }} of liquid fertiliser. Find the Reynolds number, and the
  friction factor by the Swamee–Jain equation.
givens:
  Q: 95 L/min
  D: 0.025 m
  eps: 0 m
  sg: 1.10
  mu: 2.0e-3 Pa*s
unknowns: {V: m/s, Re: , f: }
method: pipe-flow
options: {friction: swamee-jain}
expect: {V: 3.2255 m/s, Re: 44351, f: 0.021333}
