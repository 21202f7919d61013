"""Runs the stages that need no iteration: a formula, or a linear system."""

from __future__ import annotations

import math

from reportgen.engine.choice import choose, ranked
from reportgen.engine.failures import NoSolution
from reportgen.engine.records import Dependent, Evaluated, SolvedTogether
from reportgen.engine.stages import Direct, Linear
from reportgen.engine.system import Variable
from reportgen.expr.evaluate import Values, evaluate, magnitude
from reportgen.expr.functions import Undefined
from reportgen.expr.tree import Expr


def imbalance(lhs: Expr, rhs: Expr, values: Values) -> float:
    """The difference of the two sides, as a fraction of the terms in them."""
    difference = abs(evaluate(lhs, values) - evaluate(rhs, values))
    return difference and difference / max(magnitude(lhs, values), magnitude(rhs, values), difference)


def run_direct(stage: Direct, variable: Variable, values: dict[str, float], rank: int = 0) -> Evaluated:
    """Stores the result in `values`."""
    formulas: dict[float, Expr] = {}
    undefined = ""
    for formula, compute in zip(stage.rearranged.branches, stage.evaluators, strict=True):
        try:
            root = compute(values)
            # Squaring and clearing fractions bring in roots that the equation does not have.
            if stage.as_written or _satisfies(stage, values, root):
                _add_root(formulas, root, formula, values)
        except Undefined as error:
            undefined = undefined or str(error)
    roots = list(formulas)
    if len(roots) == 1 and variable.admits(roots[0]):
        values[stage.name] = roots[0]
        return Evaluated(stage, formulas[roots[0]])
    if not ranked(variable, roots):
        values.pop(stage.name, None)
        equations = (stage.equation, *(part.equation for part in stage.substituted))
        raise NoSolution(equations, stage.solves, undefined, max(roots, default=None))
    values[stage.name], choice = choose(variable, roots, rank, stage.rearranged.periodic)
    return Evaluated(stage, formulas[values[stage.name]], choice)


def _satisfies(stage: Direct, values: dict[str, float], root: float) -> bool:
    left, right = stage.sides
    values[stage.name] = root
    if math.isclose(left(values), right(values), rel_tol=1e-9) or imbalance(stage.lhs, stage.rhs, values) < 1e-9:
        return True
    nearby = []
    for gap in (-1e-10, 1e-10):
        values[stage.name] = root * (1 + gap)
        nearby.append(left(values) - right(values))
    values[stage.name] = root
    return nearby[0] * nearby[1] <= 0 and abs(left(values) - right(values)) <= max(map(abs, nearby))


def _add_root(formulas: dict[float, Expr], root: float, formula: Expr, values: Values) -> None:
    twin = next((other for other in formulas if math.isclose(other, root, rel_tol=1e-6)), None)
    if twin is None:
        formulas[root] = formula
    elif magnitude(formulas[twin], values) > 8 * magnitude(formula, values):  # less cancellation, so fewer digits
        del formulas[twin]
        formulas[root] = formula


def holds_for_any_value(stage: Direct, values: Values) -> bool:
    """As in 0·x = 0."""
    try:
        return all(imbalance(stage.lhs, stage.rhs, {**values, stage.name: x}) < 1e-12 for x in (3.1e-9, 0.37, 5.3e8))
    except Undefined:
        return False


def run_linear(stage: Linear, values: dict[str, float]) -> SolvedTogether:
    at_zero = {**values, **dict.fromkeys(stage.solves, 0.0)}
    try:
        matrix = tuple(tuple(evaluate(coefficient, values) for coefficient in row) for row in stage.coefficients)
        constants = tuple(evaluate(each.rhs, at_zero) - evaluate(each.lhs, at_zero) for each in stage.equations)
    except Undefined as error:
        raise NoSolution(stage.equations, stage.solves, str(error)) from None
    if (row := dependent_row(matrix)) is not None:
        raise Dependent(stage.equations[row])
    solution = solve_linear(matrix, constants)
    if not all(map(math.isfinite, solution)):
        raise NoSolution(stage.equations, stage.solves, "a number too large to work with")
    values.update(zip(stage.solves, solution, strict=True))
    return SolvedTogether(stage, matrix, constants)


def solve_linear(matrix: tuple[tuple[float, ...], ...], constants: tuple[float, ...]) -> list[float]:
    import numpy as np

    with np.errstate(all="ignore"):
        a, b = np.array(matrix), np.array(constants)
        rows = np.abs(a).max(axis=1)
        inverse = np.linalg.inv(a / rows[:, None]) / rows
        x = np.linalg.solve(a / rows[:, None], b / rows)
        noise = 1e-14 * np.abs(inverse) @ (np.abs(a) @ np.abs(x) + np.abs(b))
        return [float(value) for value in np.where(np.abs(x) < noise, 0.0, x)]


def dependent_row(matrix: tuple[tuple[float, ...], ...], tolerance: float = 1e-13) -> int | None:
    """The last row that is a combination of the others, judged after scaling away the units."""
    import numpy as np

    scaled = np.array(matrix)
    for axis in (1, 0) * 4:
        largest = np.abs(scaled).max(axis=axis, keepdims=True)
        scaled = scaled / np.where(largest > 0, largest, 1.0)
    left, singular, _ = np.linalg.svd(scaled)
    if singular[-1] > tolerance * singular[0]:
        return None
    weights = np.abs(left[:, -1])
    return int(np.nonzero(weights > 1e-3 * weights.max())[0][-1])
