"""Reading, converting and printing numbers with units."""
