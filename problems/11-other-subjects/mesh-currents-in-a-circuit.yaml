title: Mesh currents in a ladder circuit
statement: |
  A ladder of three meshes has a {{ E_1 }} source in the first and an opposing {{ E_2 }} source in the last. The
  meshes share $R_2$ and $R_4$. Find the three currents, and the power in $R_2$.
givens: {E_1: 24 V, E_2: 9 V, R_1: 100 ohm, R_2: 470 ohm, R_3: 220 ohm, R_4: 1 kohm, R_5: 330 ohm}
unknowns: {I_1: mA, I_2: mA, I_3: mA, P: mW}
method: equations
equations:
  - {name: First mesh, eq: E_1 = R_1*I_1 + R_2*(I_1 - I_2)}
  - {name: Second mesh, eq: R_2*(I_1 - I_2) = R_3*I_2 + R_4*(I_2 - I_3)}
  - {name: Third mesh, eq: R_4*(I_2 - I_3) = R_5*I_3 + E_2}
  - {name: Power in the shared resistor, eq: P = R_2*(I_1 - I_2)^2}
expect: {I_1: 61.608 mA, I_2: 23.653 mA, I_3: 11.017 mA, P: 677.1 mW}
