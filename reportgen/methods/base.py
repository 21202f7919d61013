"""What a method is, what it is given, and what it hands back."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from reportgen.engine.log import Math, Prose, Step, Table
from reportgen.engine.pictures import Figure
from reportgen.engine.scribe import Scribe
from reportgen.engine.solution import Listed, Series
from reportgen.engine.system import Equation, Known, Variable
from reportgen.expr.tree import Expr
from reportgen.quantities.unit import Unit
from reportgen.spec.model import Problem, Question
from reportgen.spec.nodes import Node
from reportgen.spec.shapes import Key

if TYPE_CHECKING:
    from reportgen.methods.inputs import Inputs


@dataclass(frozen=True)
class Method:
    name: str
    summary: str
    starter: str  # a commented problem file that solves
    work: Callable[[Case], Working]
    variables: Mapping[str, Variable] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)  # answers that are words, with their labels
    aliases: Mapping[str, str] = field(default_factory=dict)
    options: Mapping[str, Key] = field(default_factory=dict)
    laws: tuple[Equation, ...] = ()
    fields: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # by kind of element
    catalogues: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # what can be looked up by name
    sections: tuple[str, ...] = ()  # the other top-level keys that it reads


@dataclass(frozen=True)
class Case:
    """One question to work, with its names in the method's own spelling and its options checked."""

    problem: Problem
    question: Question
    method: Method
    options: Node
    figures: Node
    also: tuple[str, ...] = ()  # variables that the text or a later part mentions
    carried: Mapping[str, Known] = field(default_factory=dict)  # results of earlier parts
    worked_before: Mapping[tuple[str, float], str] = field(default_factory=dict)
    nudges: Mapping[str, float] = field(default_factory=dict)  # SI values in place of givens
    quiet: bool = False  # only the values are wanted

    def shows(self, figure: str, by_default: bool) -> bool:
        if self.quiet:
            return False
        if not self.figures[figure].is_empty:
            return self.figures[figure].text == "true"
        switch = self.figures if self.figures.is_text else self.figures["auto"]
        return by_default and switch.text != "false"


@dataclass(frozen=True)
class Word:
    text: str
    synonyms: tuple[str, ...] = ()


@dataclass
class Working:
    inputs: Inputs
    scribe: Scribe
    values: dict[str, float]  # in SI
    formulas: dict[str, Expr | None] = field(default_factory=dict)  # in order; None for a result of iteration
    words: dict[str, Word] = field(default_factory=dict)
    columns: dict[str, Series] = field(default_factory=dict)
    runs: tuple[str, ...] = ()
    spreads: dict[str, float | Series] = field(default_factory=dict)  # uncertainties that the method found itself
    coverage_factors: dict[str, float] = field(default_factory=dict)
    shown: dict[str, float] = field(default_factory=dict)
    given_tables: list[Table] = field(default_factory=list)
    assumptions: list[Prose] = field(default_factory=list)
    properties: list[Listed] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    extra_answers: list[str] = field(default_factory=list)
    tabled_answers: dict[str, Unit] = field(default_factory=dict)  # shown in a table, and so not in the box
    answer_tables: list[Table] = field(default_factory=list)
    checks: list[Prose | Math | Table] = field(default_factory=list)
    warnings: list[Prose] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    propagates: bool = False  # the method has done its own uncertainty analysis
