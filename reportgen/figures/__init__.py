"""Figure descriptions to SVG, by matplotlib."""
