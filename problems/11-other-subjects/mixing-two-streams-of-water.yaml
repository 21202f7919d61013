title: Mixing two streams of water
statement: |
  A shower mixes water at {{ T_h }} with water at {{ T_c }}, to give {{ mdot }} at {{ T }}. How much comes from each tap?
assumptions: [The specific heat is the same in both streams.]
givens: {T_h: 140 degF, T_c: 55 degF, T: 104 degF, mdot: 18 lbm/min}
unknowns: {mdot_h: lbm/min, mdot_c: lbm/min}
method: equations
equations:
  - {name: Mass balance, eq: mdot_h + mdot_c = mdot}
  - {name: Energy balance, eq: mdot_h*(T_h - T) = mdot_c*(T - T_c)}
expect: {mdot_h: 10.376 lbm/min, mdot_c: 7.6235 lbm/min}
