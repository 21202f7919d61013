"""Plans the route, solves, checks, and writes the log of steps. It knows no subject."""
