"""Turns a short YAML problem into a typeset, step-by-step worked solution."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.api import Answer, Problem, ReportgenError, Solution, build, load, solve

__all__ = ["Answer", "Problem", "ReportgenError", "Solution", "__version__", "build", "load", "solve"]


def __getattr__(name: str) -> Any:
    """The API loads on first use, so that `reportgen --help` does not wait for it."""
    if name in __all__:
        return getattr(import_module("reportgen.api"), name)
    raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
