id: friction-8.69
title: Steel against lined iron
statement: A line {{ L }} long is to carry {{ Q }} of water. Compare the Hazen–Williams losses of two pipes.
givens: {Q: 2.0 ft^3/s, L: 2500 ft}
method: pipe-flow
options: {friction: hazen-williams}
parts:
  - statement: Steel, with a bore of {{ D }} and $C = {{ C }}$.
    givens: {D: 0.6651 ft, C: 100}
    unknowns: {h_f: ft}
    expect: {h_f: 61.316 ft}
  - statement: Cement-lined ductile iron, with a bore of {{ D }} and $C = {{ C }}$.
    givens: {D: 8.23 in, C: 140}
    unknowns: {h_f: ft}
    expect: {h_f: 28.314 ft}
