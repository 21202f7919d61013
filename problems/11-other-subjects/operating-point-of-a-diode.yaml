title: The operating point of a diode
statement: A {{ E }} source drives a diode through {{ R }}. Find the current, and the voltage across the diode.
givens:
  E: 5 V
  R: 1 kohm
  I_s: {value: 2 pA, label: saturation current}
  V_T: {value: 25.85 mV, label: thermal voltage}
unknowns: {V: V, I: mA}
method: equations
equations:
  - {name: Shockley's equation, eq: I = I_s*(exp(V/V_T) - 1)}
  - {name: Kirchhoff's voltage law, eq: E = I*R + V}
expect: {V: 0.55633 V, I: 4.4437 mA}
