"""The dispatcher, and one module or package for each method."""
