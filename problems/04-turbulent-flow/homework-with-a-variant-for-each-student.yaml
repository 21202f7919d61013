title: The pressure drop in a water line
statement: A level steel line of {{ D }} bore carries {{ Q }} of water. Find the pressure that is lost in {{ L }}.
givens: {Q: 15 L/s, D: 100 mm, L: 120 m, eps: 0.046 mm, rho: 998 kg/m^3, nu: 1.0e-6 m^2/s, g: 9.81 m/s^2}
unknowns: {dp: kPa}
method: pipe-flow
vary:
  Q: {from: 8 L/s, to: 28 L/s, step: 0.5 L/s}
  L: {from: 60 m, to: 240 m, step: 10 m}
  D: {choices: [80 mm, 100 mm, 125 mm]}
require: ["V < 4[m/s]"]
expect: {dp: 40.836 kPa}
