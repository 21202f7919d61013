"""YAML to Problem, with source positions; data tables; manuals."""
