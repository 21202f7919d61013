id: pump-1
title: A pump's operating point, and a loss counted twice
statement: |
  A pump with the curve $h_p = h_0 - kQ^2$ draws from an open tank and feeds {{ L }} of smooth pipe, of bore {{ D }},
  that ends in a free jet {{ z_1 }} below the surface. Find the flow, using the Haaland equation.
givens: {D: 0.07 m, L: 100 m, eps: 0 m, K_entrance: 0.5, z_1: 6 m, h_0: {value: 20 m, label: shut-off head},
         k: {value: 2000 s^2/m^5, label: coefficient of the curve}, rho: 999 kg/m^3, mu: 1.12e-3 Pa*s, g: 9.81 m/s^2}
method: pipe-flow
options: {inlet: surface, outlet: jet, friction: haaland}
equations: [{name: Pump curve, eq: h_p = h_0 - k*Q^2}]
parts:
  - statement: Work it as is often done by mistake, with an exit loss as well as the jet's velocity head.
    givens: {K_exit: 1.0}
    unknowns: {Q: m^3/s, V: m/s, Re: , f: , h_p: m}
    figures: false
    expect: {Q: 0.017850 m^3/s, h_p: 19.363 m, warnings: counted twice}
  - statement: Work it rightly, with no exit loss, and show that starting from $f = 0$ or $f = 1$ makes no difference.
    unknowns: {Q: m^3/s, V: m/s, Re: , f: {guess: [0, 1]}, h_p: m}
    expect: {Q: 0.018275 m^3/s, h_p: 19.332 m}
