title: Polytropic compression of air
statement: |
  A cylinder holds {{ V_1 }} of air at {{ p_1 }} and {{ T_1 }}. It is compressed to {{ p_2 }} along $pV^n = \text{constant}$,
  with $n = {{ n }}$. Find the final volume and temperature, and the work done by the air.
givens: {V_1: 40 L, p_1: 100 kPa, T_1: 25 degC, p_2: 800 kPa, n: 1.3}
unknowns: {V_2: L, T_2: degC, W: kJ}
method: equations
equations:
  - {name: Polytropic process, eq: p_2/p_1 = (V_1/V_2)^n}
  - {name: Ideal gas, eq: p_1*V_1/T_1 = p_2*V_2/T_2}
  - {name: Boundary work, eq: W = (p_2*V_2 - p_1*V_1)/(1 - n)}
discussion: The work is negative because it is done on the air.
expect: {V_2: 8.0793 L, T_2: 208.62 degC, W: -8.2115 kJ}
