title: Heat loss through an insulated wall
statement: |
  A wall of area {{ A }} has {{ L_1 }} of brick and {{ L_2 }} of foam. The air is at {{ T_in }} inside and {{ T_out }}
  outside. Find the heat loss, the temperature of the inner face, and the drop across the foam.
givens: {A: 14 m^2, L_1: 100 mm, k_1: 0.72 W/(m*K), L_2: 60 mm, k_2: 0.035 W/(m*K),
         h_in: 8 W/(m^2*K), h_out: 25 W/(m^2*K), T_in: 21 degC, T_out: -5 degC}
unknowns: {Qdot: W, T_s: degC, Delta_T_2: degC}
method: equations
equations:
  - {name: Resistances in series, eq: R = 1/h_in + L_1/k_1 + L_2/k_2 + 1/h_out}
  - {name: Heat flow, eq: Qdot = A*(T_in - T_out)/R}
  - {name: Convection at the inner face, eq: Qdot = h_in*A*(T_in - T_s)}
  - {name: Conduction through the foam, eq: Qdot = k_2*A*Delta_T_2/L_2}
expect: {Qdot: 180.36 W, T_s: 19.39 degC, Delta_T_2: 22.085 degC}
