"""Builds outputs from problem files and manuals: cached, on every core, and replaced atomically."""
