"""Paths and small helpers that several tests share."""

import subprocess
from functools import cache
from pathlib import Path

import pint

from reportgen.methods.dispatch import work_problem
from reportgen.render.editions import problem_html
from reportgen.render.templates import Templates
from reportgen.spec.problem_reader import load_problem, read_problem

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
EXAMPLES = DATA / "examples"
LIBRARY = sorted((ROOT / "problems").glob("*/*.yaml"))


@cache
def units():
    return pint.UnitRegistry()


@cache
def worked(path):
    return work_problem(load_problem(path))


def work_text(text, with_figures=False):
    return work_problem(read_problem(text, Path("problem.yaml")), with_figures)


def html_of(solution, edition="solutions"):
    return problem_html(solution, Templates(), edition)


def library_file(stem):
    return next(path for path in LIBRARY if path.stem == stem)


def pdf_text(path, *options):
    return subprocess.run(["pdftotext", *options, path, "-"], capture_output=True, text=True, check=True).stdout
