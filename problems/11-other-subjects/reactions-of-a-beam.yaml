title: The reactions of a beam
statement: |
  A beam of span {{ L }} weighs {{ w }} and carries {{ P }} at {{ a }} from A. Find the reactions, and the bending
  moment under the load.
givens: {L: 18 ft, a: 6 ft, P: 2400 lbf, w: 40 lbf/ft}
unknowns: {R_A: lbf, R_B: lbf, M: lbf*ft}
method: equations
equations:
  - {name: Vertical forces, eq: R_A + R_B = P + w*L}
  - {name: Moments about A, eq: R_B*L = P*a + w*L^2/2}
  - {name: Bending moment under the load, eq: M = R_A*a - w*a^2/2}
figures:
  images: [{file: reactions-of-a-beam.svg, caption: The beam., alt: A simply supported beam with one point load}]
expect: {R_A: 1960 lbf, R_B: 1160 lbf, M: 11040 lbf*ft}
