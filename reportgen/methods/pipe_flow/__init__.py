"""`method: pipe-flow`: one line of pipes, from section 1 to section 2."""
