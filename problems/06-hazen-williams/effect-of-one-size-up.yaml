id: friction-8.72
title: What a larger size saves
statement: |
  New steel pipe is to carry {{ Q }} of water for {{ L }}. Find the Hazen–Williams loss in each of two sizes.
givens: {Q: 100 gpm, L: 1000 ft, C: 130}
method: pipe-flow
options: {friction: hazen-williams}
parts:
  - statement: The 2-in size, of bore {{ D }}.
    givens: {D: 2.067 in}
    unknowns: {h_f: ft}
    expect: {h_f: 186.75 ft}
  - statement: The 3-in size, of bore {{ D }}.
    givens: {D: 3.068 in}
    unknowns: {h_f: ft}
    expect: {h_f: 27.280 ft}
discussion: |
  The loss goes nearly as the inverse fifth power of the bore, so half as much bore again leaves about a
  seventh of it.
