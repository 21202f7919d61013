"""Measures reportgen beside its peers; docs/performance.md has the figures."""
