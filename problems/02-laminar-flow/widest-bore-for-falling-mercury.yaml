id: conduits-10.18
title: The widest tube in which mercury falls smoothly
statement: |
  Mercury runs down a long vertical tube under its own weight, with the same pressure at both ends. How wide may
  the tube be if $\mathrm{Re}$ is not to exceed {{ Re_max }}?
givens: {Re_max: 2000, gamma: 133000 N/m^3, mu: 1.5e-3 Pa*s, nu: 1.2e-7 m^2/s, g: 9.81 m/s^2}
unknowns: {D: mm}
method: pipe-flow
equations:
  - name: Hagen–Poiseuille flow
    note: With equal pressures, friction takes up the whole fall, so $h_f/L = 1$.
    eq: V = gamma*D^2/(32*mu)
discussion: The three tabulated properties are rounded and do not quite agree, so the answer is good to a few percent.
expect: {D: 0.44245 mm, warnings: disagree}
