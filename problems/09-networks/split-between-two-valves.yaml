id: conduits-10.105
title: How a flow splits between two valves
statement: |
  A flow divides between two short branches, each with one valve as its only loss. Branch A has half the area of
  branch B. Find the ratio of their flows. It is the same for any areas and total flow, so round ones are used.
nodes:
  in: {demand: -10 L/s}
  out: {demand: 10 L/s}
pipes:
  A: {from: in, to: out, A: 50 cm^2, K: 0.2}
  B: {from: in, to: out, A: 100 cm^2, K: 10}
unknowns: {ratio: {symbol: r, label: flow in B over flow in A}}
method: pipe-network
equations: [{name: Ratio of the flows, eq: ratio = B.Q/A.Q}]
expect: {ratio: 0.28284}
