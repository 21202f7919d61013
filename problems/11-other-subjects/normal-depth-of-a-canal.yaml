title: The normal depth of a canal
statement: |
  A trapezoidal canal has a bed {{ b }} wide, sides that slope at {{ m }} across to 1 up, and a fall of {{ S }}. How deep
  does {{ Q }} flow in it, and is the flow subcritical?
givens:
  Q: 12 m^3/s
  b: 4 m
  m: 1.5
  S: 0.0008
  n: {value: 0.015 s/m^(1/3), label: Manning's coefficient}
  g: 9.81 m/s^2
unknowns: {y: {unit: m, range: [0 m, 20 m]}, Fr: }
method: equations
equations:
  - {name: Flow area, eq: A = (b + m*y)*y}
  - {name: Wetted perimeter, eq: P = b + 2*y*sqrt(1 + m^2)}
  - {name: Manning's formula, eq: Q = (A/n)*(A/P)^(2/3)*sqrt(S)}
  - {name: Froude number, eq: Fr = Q/(A*sqrt(g*A/(b + 2*m*y)))}
discussion: The Froude number, {{ Fr }}, tells the kind of flow. Below 1 it is subcritical.
expect: {y: 1.2197 m, Fr: 0.55922}
