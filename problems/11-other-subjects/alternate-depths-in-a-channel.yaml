title: Alternate depths in a channel
statement: |
  A wide channel carries {{ q }} for each metre of width, with a specific energy of {{ E }}. Find the subcritical depth.
givens: {q: 2.0 m^2/s, E: 1.6 m, g: 9.81 m/s^2}
unknowns: {y: {unit: m, guess: 1.5 m, range: [0 m, 5 m]}}
method: equations
equations:
  - {name: Specific energy, eq: E = y + q^2/(2*g*y^2)}
discussion: The other positive root is the supercritical depth, which has the same energy.
expect: {y: 1.5107 m}
