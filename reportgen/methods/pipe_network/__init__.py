"""`method: pipe-network`: reservoirs, junctions, pipes, valves and pumps in any layout."""
