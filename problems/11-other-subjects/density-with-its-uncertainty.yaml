title: The density of a cylinder, with its uncertainty
statement: |
  A metal cylinder was weighed, its length was read from a scale, and its diameter was measured five times. Find its
  density, at 95 % confidence. The readings are made up.
givens:
  m: 84.62 ± 0.02 g
  L: {value: 50.0 mm, uncertainty: {half_width: 0.1 mm}}
  D: {readings: [16.02, 15.98, 16.05, 16.01, 15.99], unit: mm}
unknowns: {rho: kg/m^3}
method: equations
options: {coverage: 95 %}
equations:
  - {name: Volume, eq: V = pi*D^2*L/4}
  - {name: Density, eq: rho = m/V}
expect: {rho: 8406.8 kg/m^3}
