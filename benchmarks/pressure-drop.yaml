title: Pressure drop
givens: {Q: 20 L/s, D: 100 mm, L: 100 m, eps: 0.046 mm, rho: 1000 kg/m^3, nu: 1e-6 m^2/s, g: 9.81 m/s^2}
unknowns: {dp: kPa}
method: pipe-flow
options: {friction: swamee-jain}
figures: false
