"""Makes a Case of a question: finds its method, checks its options, and respells its names."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from reportgen.errors import InputError, did_you_mean, listing
from reportgen.expr.names import canonical
from reportgen.expr.tree import Var, names, substitute
from reportgen.methods.base import Case, Method
from reportgen.methods.registry import find_method
from reportgen.spec.keys import COMMON_OPTIONS
from reportgen.spec.model import Element, Given, Problem, Question, TypedEquation
from reportgen.spec.nodes import Node
from reportgen.spec.shapes import Record
from reportgen.spec.yaml_reader import duplicate

PLACEHOLDER = re.compile(r"\{\{(?!\{)([^{}]*)\}\}")
_METHOD_SECTIONS = ("data", "fits", "network")


def make_case(problem: Problem, question: Question) -> Case:
    node = problem.main.node
    method_node = question.node["method"] if question.node["method"].text else node["method"]
    method = find_method(question.method or ("equations" if question.equations else ""), method_node.position)
    for section in _METHOD_SECTIONS:
        if not node[section].is_empty and section not in method.sections and question.method == problem.main.method:
            raise InputError(
                f"The method {method.name} does not read '{section}'.",
                "Remove it, or change the method.",
                node[section].position,
            )
    givens = _respelled(method, question.givens)
    # A fluid or a material reads as naturally among the givens as among the options.
    moved: dict[str, Node] = {
        name: givens.pop(name).value for name in ("fluid", "material") if name in givens and name in method.options
    }
    options = {**question.options, **moved}
    checked = Record({**COMMON_OPTIONS, **method.options}).conform(Node(options, node.position), "options")
    respelled = replace(
        question,
        givens=givens,
        unknowns=tuple(replace(each, name=own_name(method, each.name), typed=each.name) for each in question.unknowns),
        equations=tuple(_with_own_names(each, method.name) for each in question.equations),
        elements={name: _checked_element(method, element) for name, element in question.elements.items()},
    )
    if question.laws and "data" not in method.sections:
        raise InputError(
            "This is not an equation.",
            "Write it as left = right. Only a lab calls on laws by name.",
            question.laws[0].position,
        )
    givens_by_name = dict(respelled.all_givens())
    for unknown in respelled.unknowns:
        if unknown.name in givens_by_name and "sizes" not in checked:
            raise InputError(
                f"{unknown.typed} is both a given (line {givens_by_name[unknown.name].position.line}) and an unknown.",
                "Remove one. To convert a given, add an equation such as x = " + unknown.typed + " and ask for x.",
                unknown.position,
            )
    own_figures = question.node["figures"]
    return Case(problem, respelled, method, checked, node["figures"] if own_figures.is_empty else own_figures)


def own_name(method: Method, typed: str) -> str:
    owner, dot, name = canonical(typed).rpartition(".")
    if name not in method.variables:
        folded = name.lower() if len(name) > 2 else name
        name = method.aliases.get(name) or method.aliases.get(folded) or (folded if folded in method.words else name)
    return owner + dot + name


def _respelled(
    method: Method, givens: Mapping[str, Given], words: tuple[str, ...] = ("fluid", "material")
) -> dict[str, Given]:
    respelled: dict[str, Given] = {}
    for typed, given in givens.items():
        name = typed.lower() if typed.lower() in words and len(typed) > 1 else own_name(method, typed)
        if name in respelled and not given.changed:
            raise duplicate(name, respelled[name].position, given.position)
        respelled[name] = given if name == typed else replace(given, name=name)
    return respelled


@lru_cache(maxsize=1024)
def _with_own_names(equation: TypedEquation, method_name: str) -> TypedEquation:
    method = find_method(method_name)
    bindings = {name: Var(own_name(method, name)) for name in names(equation.lhs) + names(equation.rhs)}
    return replace(equation, lhs=substitute(equation.lhs, bindings), rhs=substitute(equation.rhs, bindings))


def _checked_element(method: Method, element: Element) -> Element:
    allowed = method.fields.get(element.kind)
    if allowed is None:
        raise InputError(
            f"The method {method.name} has no {element.kind}.", "Remove them, or change the method.", element.position
        )
    fields = _respelled(method, element.fields, allowed)
    for name, given in fields.items():
        if name not in allowed:
            remedy = did_you_mean(name, allowed) + f"The fields of {element.kind} are {listing(allowed)}."
            raise InputError(f"'{element.name}' has an unknown field '{name}'.", remedy, given.position)
    return replace(
        element, fields={name: given for name, given in fields.items() if given.value.content not in ("", "?")}
    )


def texts_of(question: Question) -> list[Node]:
    """The author's prose, in which placeholders may stand."""
    node = question.node
    captions = [each["caption"] for kind in ("plots", "images") for each in node["figures"][kind]]
    notes = [equation["note"] for equation in node["equations"]]
    return [node["statement"], node["discussion"], *node["assumptions"], *notes, *captions]


def placeholders(text: str) -> list[tuple[str, str]]:
    """Each placeholder as written, and the name in it. In $\\frac{{a}}{b}$ the braces are LaTeX's."""
    found = []
    for index, piece in enumerate(re.split(r"(\$\$.+?\$\$|(?<!\\)\$[^$]+\$)", text, flags=re.DOTALL)):
        for match in PLACEHOLDER.finditer(piece):
            if index % 2 == 0 or match[1] != match[1].strip():
                found.append((match[0], match[1].strip()))
    return found
