title: A line described by name
statement: |
  Water at {{ T }} runs from a tank to another {{ z_1 }} lower, through {{ L }} of {{ D }}.
  Take the water's properties, the roughness and the loss coefficients from tables, and find the flow rate.
givens:
  D: 2 in sch 40
  L: 60 m
  z_1: 9 m
  T: 15 degC
  K: [sharp entrance, 4 x standard elbow, gate valve, globe valve, exit]
unknowns: {Q: L/s, regime: }
method: pipe-flow
options: {inlet: surface, outlet: surface, fluid: water, material: commercial steel}
figures:
  plots: [{y: Q, x: z_1, from: 1 m, to: 20 m}]
expect: {Q: 4.5316 L/s}
