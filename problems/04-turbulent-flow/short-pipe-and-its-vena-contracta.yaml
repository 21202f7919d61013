id: recitation-1
title: A short pipe and its vena contracta
statement: |
  A reservoir with its surface at {{ z_1 }} discharges through a level pipe at {{ z_2 }}, which is {{ L }} long and
  has a bore of {{ D }}. Just inside the sharp entrance the stream contracts to {{ C_c }} of the pipe's area.
givens: {z_1: 10 m, z_2: 8.5 m, L: 1.5 m, D: 10 cm, eps: 0.1 mm, K_entrance: 0.5, C_c: 0.61,
         rho: 1000 kg/m^3, nu: 1e-6 m^2/s, g: 9.8 m/s^2}
method: pipe-flow
options: {inlet: surface, outlet: jet}
parts:
  - statement: Find the velocity and the flow rate.
    unknowns: {f: , V: m/s, Q: m^3/s}
    expect: {f: 0.020370, V: 4.0352 m/s, Q: 0.031693 m^3/s}
  - statement: Find the velocity and the pressure at the vena contracta.
    unknowns: {V_c: m/s, p_c: kPa}
    expect: {V_c: 6.6151 m/s, p_c: -7.1800 kPa}
  - statement: Would the jet from a bare orifice at the same depth be faster than the contracted stream?
    equations:
      - {name: Torricelli's law, eq: V_o = sqrt(2*g*(z_1 - z_2))}
      - {name: Ratio of the velocities, eq: r = V_c/V_o}
    unknowns: {V_o: m/s, V_c: m/s, r: }
    discussion: The ratio is {{ r }}, so the stream is faster with the pipe, which holds it below atmospheric pressure.
    expect: {V_o: 5.4222 m/s, V_c: 6.6151 m/s}
  - statement: Find both grade lines at the neck, where the stream has filled the pipe again, and at the outlet.
    points:
      neck: {x: 0 m, z: 8.5 m, C_c: 0.61}
      refilled: {x: 0 m}
      outlet: {x: 1.5 m}
    unknowns: {neck.EGL: m, neck.HGL: m, refilled.EGL: m, refilled.HGL: m, outlet.EGL: m, outlet.HGL: m}
    figures: {schematic: false}
    expect: {neck.HGL: 7.7673 m, refilled.EGL: 9.5846 m, refilled.HGL: 8.7538 m, outlet.EGL: 9.3308 m}
