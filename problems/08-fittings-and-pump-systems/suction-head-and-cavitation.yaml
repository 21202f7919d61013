title: Will the pump cavitate?
statement: |
  A pump stands {{ z_p }} above a sump of water at {{ T }}, and sends {{ Q }} to a tank whose surface is {{ z_2 }}
  above the sump's. It needs a net positive suction head of {{ NPSH_r }}. Find its head, and the suction head available.
givens: {Q: 12 L/s, z_1: 0 m, z_2: 22 m, z_p: 2.5 m, NPSH_r: 3.0 m, T: 60 degC, eps: 0.046 mm, g: 9.81 m/s^2}
pipes:
  suction: {D: 100 mm, L: 8 m, K: [sharp entrance, standard elbow]}
  delivery: {D: 80 mm, L: 70 m, K: [swing check valve, 2 x standard elbow, exit]}
unknowns: {h_p: m, NPSH: m}
method: pipe-flow
options: {inlet: surface, outlet: surface, fluid: water, friction: swamee-jain}
expect: {h_p: 28.56 m, NPSH: 5.5993 m}
