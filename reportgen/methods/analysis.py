"""The uncertainty analysis that every method gets."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from reportgen.engine.log import Step, say
from reportgen.engine.narrate_uncertainty import input_step, propagation_step
from reportgen.engine.uncertainty import Correlations, Coverage, in_terms_of, propagate
from reportgen.methods.answers import Rework
from reportgen.methods.base import Working
from reportgen.methods.cases import own_name
from reportgen.methods.inputs import Inputs
from reportgen.methods.spreads import read_correlations, read_coverage
from reportgen.quantities.unit import Unit


def settings(inputs: Inputs, uncertain: list[str]) -> tuple[Coverage, Correlations]:
    case = inputs.case
    node = case.problem.main.node["correlations"]
    correlations = read_correlations(node, uncertain, lambda name: own_name(case.method, name), inputs.mark)
    return read_coverage(case.options["coverage"], inputs.mark), correlations


def state_assumptions(working: Working, coverage: Coverage, correlations: Correlations) -> None:
    text = say(
        "Each uncertainty given is a standard uncertainty, and is propagated to first order (GUM, JCGM 100:2008)."
    )
    text += say("The inputs are independent{}.", ", except where a correlation is given" if correlations else "")
    shown = "the expanded uncertainty" if coverage.asked else "one standard uncertainty"
    working.assumptions.append(text + say("In the answers, ± is {}.", shown))


def analyse(working: Working, units: Mapping[str, Unit], rework: Rework) -> dict[str, float]:
    """Adds the steps and the uncertainties to the working. Returns each result's coverage factor."""
    inputs = working.inputs
    if working.propagates:
        return {}
    coverage, correlations = settings(inputs, list(inputs.uncertain))
    if not inputs.uncertain:
        return {}
    sources = [source for source in inputs.uncertain.values() if source.name in working.values]
    reworked = cache(lambda name, value: rework({name: value}).values)
    # A look-up or an earlier part's result may depend on an input in a way that no formula here shows.
    hidden = {
        name: None
        for name, known in working.scribe.system.knowns.items()
        if known.origin in ("look-up", "earlier", "derived")
    }
    steps: list[Step] = []
    factors, used = {}, set()
    for name, unit in units.items():
        formula = in_terms_of(name, frozenset(inputs.uncertain), {**hidden, **working.formulas})
        propagation = propagate(name, working.values, sources, formula, reworked, correlations)
        if propagation.terms:
            steps.append(propagation_step(propagation, working.values, working.scribe, coverage, unit))
            working.spreads[name], factors[name] = propagation.standard, coverage.factor_for(propagation.freedom)
            used |= {term.source.name for term in propagation.terms}
    if steps:
        working.steps += [input_step((source for source in sources if source.name in used), working.scribe), *steps]
        state_assumptions(working, coverage, correlations)
    return factors
