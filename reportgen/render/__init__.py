"""A solution as text, JSON, HTML, PDF, Word, LaTeX or CSV."""
