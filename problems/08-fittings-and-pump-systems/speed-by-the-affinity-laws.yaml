title: The speed for a required flow
statement: |
  At {{ pump.N_0 }} a pump's curve is $h_p = h_s - kQ^2$. How fast must it turn to lift {{ Q }} of water by {{ dz }}
  through {{ L }} of pipe with a bore of {{ D }}, and what shaft power does it then take?
givens: {Q: 25 L/s, dz: 18 m, L: 250 m, D: 125 mm, f: 0.021, rho: 998 kg/m^3, g: 9.81 m/s^2,
         H_s: {value: 36 m, label: shut-off head, symbol: h_s}, k: {value: 14000 s^2/m^5, label: coefficient of the curve}}
pumps:
  pump: {curve: H_s - k*Q^2, N_0: 1450 rpm, eta: 72 %}
unknowns: {pump.N: rpm, P_shaft: kW}
method: pipe-flow
options: {inlet: surface, outlet: surface}
expect: {pump.N: 1442.6 rpm, P_shaft: 9.1391 kW}
