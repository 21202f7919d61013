"""`method: lab`: a table of readings in; a sample calculation, results, uncertainties and fits out."""
