"""Solves a problem: runs each part's method, and assembles what the page shows."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from reportgen.engine.log import Markdown, Prose, say
from reportgen.engine.narrate_uncertainty import plus_minus
from reportgen.engine.scribe import typed
from reportgen.engine.solution import Insert, Listed, Part, Worked
from reportgen.errors import InputError, Position, SolveError, did_you_mean, excerpt, located
from reportgen.expr.functions import Undefined
from reportgen.expr.names import canonical
from reportgen.expr.tree import Chain, Num, Var, equals
from reportgen.methods.analysis import analyse
from reportgen.methods.answers import closing_conversions, make_answer, unit_for, word_label
from reportgen.methods.base import Working
from reportgen.methods.cases import own_name, placeholders, texts_of
from reportgen.methods.illustrations import images, sweep
from reportgen.methods.inputs import Inputs
from reportgen.methods.present import label_of
from reportgen.methods.sequence import Sequence
from reportgen.methods.sharing import shared, without, without_repeats
from reportgen.quantities.digits import exact as exact_numeral
from reportgen.quantities.digits import significant
from reportgen.quantities.unit import ONE
from reportgen.spec.model import Problem, Question, Unknown
from reportgen.spec.nodes import Node


def work_problem(problem: Problem, with_figures: bool = True) -> Worked:
    try:
        return _worked(problem if with_figures else _without_figures(problem))
    except (OverflowError, Undefined) as error:
        raise SolveError(
            f"The working meets {error if isinstance(error, Undefined) else 'a number too large to work with'}.",
            "Check the givens' exponents and units.",
            problem.main.node["givens"].position,
        ) from None


def _worked(problem: Problem) -> Worked:
    sequence = Sequence(problem)
    parts = without_repeats([_part(sequence, index) for index in range(len(sequence.cases))])
    main = problem.main.node
    inherited = {name for name, _ in problem.main.all_givens()}
    inherited = {own_name(sequence.cases[0].method, name) for name in inherited}
    # What every part has in common is printed once, ahead of the parts.
    givens = shared([part.givens for part in parts], lambda row: row.name in inherited)
    tables = shared([part.given_tables for part in parts])
    assumptions = shared([part.assumptions for part in parts])
    sketches = shared([part.figures for part in parts], lambda figure: figure.section == "problem")
    own_images = images(problem, main["figures"])
    parts[-1] = replace(
        parts[-1], figures=(*parts[-1].figures, *(each for each in own_images if each.section == "solution"))
    )
    return Worked(
        problem=problem,
        statement=_markdown(main["statement"]),
        givens=givens,
        given_tables=tables,
        assumptions=(*_assumptions(main), *assumptions),
        figures=(*(each for each in own_images if each.section == "problem"), *sketches),
        parts=tuple(
            replace(
                part,
                givens=without(part.givens, givens),
                given_tables=without(part.given_tables, tables),
                assumptions=without(part.assumptions, assumptions),
                figures=without(part.figures, sketches),
            )
            for part in parts
        ),
        discussion=_markdown(main["discussion"]),
        inserts=_inserts(problem, sequence, parts),
        symbols={
            name: Markdown(variable.symbol, _position(working.inputs, name))
            for working in sequence.workings
            for name, variable in working.inputs.variables.items()
            if variable.symbol
        },
        decimal_comma=sequence.cases[0].options["decimal"].text == "comma",
        notices=(*problem.notices, *(notice for working in sequence.workings for notice in working.notices)),
    )


def _without_figures(problem: Problem) -> Problem:
    def bare(question: Question) -> Question:
        entries = {**question.node.entries, "figures": Node("false", question.node.position)}
        return replace(question, node=replace(question.node, content=entries))

    return replace(problem, main=bare(problem.main), parts=tuple(map(bare, problem.parts)))


def _position(inputs: Inputs, name: str) -> Position | None:
    return inputs.givens[name].position if name in inputs.givens else inputs.variables[name].position


def _markdown(node: Node) -> Markdown | None:
    return Markdown(node.text, node.position_of(node.text[:1])) if node.text else None


def _assumptions(node: Node) -> list[Prose]:
    return [say("{}", Markdown(each.text, each.position)) for each in node["assumptions"]]


def _part(sequence: Sequence, index: int) -> Part:
    case, working = sequence.cases[index], sequence.workings[index]
    question, inputs = case.question, working.inputs
    rework = partial(sequence.rework, index)
    asked = [unknown.name for unknown in question.unknowns]
    extra = [Unknown(name, question.node.position, typed=name) for name in working.extra_answers if name not in asked]
    unknowns = [*extra, *question.unknowns]
    with located(question.node["unknowns"].position):
        units = {
            each.name: working.tabled_answers.get(each.name) or unit_for(each.name, working, rework)
            for each in unknowns
            if each.name not in working.words
        }
        factors = analyse(
            working, {name: unit for name, unit in units.items() if name not in working.tabled_answers}, rework
        )
        widen = not case.options["coverage"].is_empty
        answers = [
            make_answer(
                each,
                working,
                units.get(each.name, ONE),
                factors.get(each.name) or working.coverage_factors.get(each.name),
                widen,
            )
            for each in unknowns
        ]
        answers = [replace(each, shown=None) if each.variable in working.tabled_answers else each for each in answers]
        exact = [answer for answer in answers if answer.uncertainty is None and answer.shown]
        steps = [*working.steps, *closing_conversions(exact, working)]
    is_part = bool(question.label)
    figures = list(working.figures)
    if "data" not in case.method.sections and (index == 0 or not question.node["figures"].is_empty):
        figures += [sweep(plot, working, rework) for plot in case.figures["plots"]]
    rows = _given_rows(inputs)
    return Part(
        question=question,
        statement=_markdown(question.node["statement"]) if is_part else None,
        givens=tuple(row for row in rows if not row.source),
        given_tables=tuple(working.given_tables),
        find=tuple(_find_row(each, working, units.get(each.name, ONE).label) for each in question.unknowns),
        assumptions=(*(_assumptions(question.node) if is_part else ()), *inputs.assumptions, *working.assumptions),
        properties=(*(row for row in rows if row.source), *working.properties),
        steps=tuple(steps),
        answers=tuple(answers),
        answer_tables=tuple(working.answer_tables),
        checks=tuple(working.checks),
        warnings=tuple(dict.fromkeys([*inputs.warnings, *working.warnings])),
        discussion=_markdown(question.node["discussion"]) if is_part else None,
        figures=(*(images(case.problem, question.node["figures"]) if is_part else ()), *figures),
        values=working.values,
        dimension_of=lambda name: working.scribe.unit(name).dimension,
        runs=working.runs,
    )


def _shown_given(inputs: Inputs, name: str) -> Chain | Prose:
    if name in inputs.as_typed:
        return inputs.as_typed[name]
    quantity = inputs.knowns[name].quantity
    if name not in inputs.uncertain:
        return equals(Var(name), typed(quantity))
    spread = inputs.uncertain[name].standard
    chain = plus_minus(name, quantity.value, spread, quantity.unit)
    short = exact_numeral(spread / quantity.unit.factor, 3)
    return (
        replace(chain, sides=(Var(name), typed(quantity), Num(spread, short, quantity.unit)))
        if short and quantity.numeral
        else chain
    )


def _given_rows(inputs: Inputs) -> list[Listed]:
    return [
        Listed(
            name,
            _shown_given(inputs, name),
            label_of(inputs, name),
            inputs.knowns[name].source if given.source and name in inputs.knowns else Prose(),
        )
        for name, given in inputs.givens.items()
        if (name in inputs.knowns or name in inputs.as_typed) and name not in inputs.tabled
    ]


def _find_row(unknown: Unknown, working: Working, unit: str) -> Listed:
    if unknown.name in working.words:
        return Listed(unknown.name, Prose(), say("{}", word_label(unknown, working)), Prose())
    return Listed(
        unknown.name, Var(unknown.name), label_of(working.inputs, unknown.name), say("{}", unit) if unit else Prose()
    )


def _inserts(problem: Problem, sequence: Sequence, parts: list[Part]) -> dict[tuple[str, str], Insert]:
    inserts = {}
    labels = [part.label for part in parts]
    for question in (problem.main, *problem.parts):
        for text in texts_of(question):
            for written, name in placeholders(text.text):
                owner, _, rest = name.partition(".")
                candidates = [(labels.index(owner), rest)] if rest and owner in labels else []
                own = labels.index(question.label) if question.label else len(labels)
                order = range(own, -1, -1) if question.label else range(own)
                candidates += [(index, name) for index in order]
                if not question.label:  # the problem's own given, and not a part's change of it
                    candidates.sort(
                        key=lambda pair: (
                            problem.main.givens.get(canonical(name)) is not None
                            and _changes(problem, labels[pair[0]], name)
                        )
                    )
                found = (_insert(sequence.workings[index], parts[index], each) for index, each in candidates)
                insert = next(filter(None, found), None)
                if insert is None:
                    known = {name for working in sequence.workings for name in (*working.values, *working.words)}
                    raise InputError(
                        f"The placeholder {excerpt(written)} is not the name of a given or a result.",
                        did_you_mean(name, known) + "A placeholder holds one name and nothing else.",
                        text.position_of(written),
                    )
                inserts[question.label, name] = insert
    return inserts


def _changes(problem: Problem, label: str, name: str) -> bool:
    return any(part.label == label and canonical(name) in part.givens for part in problem.parts)


def _insert(working: Working, part: Part, typed_name: str) -> Insert | None:
    inputs = working.inputs
    name = own_name(inputs.case.method, typed_name)
    answer = next((answer for answer in part.answers if answer.variable == name), None)
    if name in inputs.givens and (name in inputs.knowns or name in inputs.as_typed):
        shown = _shown_given(inputs, name)
        if isinstance(shown, Prose):
            return Insert(inputs.in_words.get(name) or Prose(shown.phrases[2:]) or shown, Var(name), False)
        return Insert(_value_of(shown), Var(name), False)
    if name in ("fluid", "material") and name in inputs.case.options:
        return Insert(inputs.case.options[name].text, name, False)
    if name in working.words:
        return Insert(working.words[name].text, "…", True)
    if answer and isinstance(answer.shown, Chain):
        return Insert(_value_of(answer.shown), Var(name), True)
    if name in working.values and name not in working.columns:
        known, value = inputs.knowns.get(name), working.values[name]
        if known and known.origin in ("default", "look-up"):
            return Insert(typed(known.quantity), Var(name), False)
        unit = unit_for(name, working)
        return Insert(Num(value, significant(unit.from_si(value), 3), unit), Var(name), True)
    return None


def _value_of(chain: Chain) -> Prose:
    return say("{} ± {}", *chain.sides[1:]) if "±" in chain.relations else say("{}", chain.sides[1])
