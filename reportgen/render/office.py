"""Word and LaTeX, made by pandoc from the same HTML as every other format."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from collections.abc import Callable
from functools import cache
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from reportgen.errors import OutputError
from reportgen.render.pictures import Place, with_pictures_moved

Ast = dict[str, Any]
_LINE = 36.0  # in em
_CHAIN = re.compile(r'<span class="chain">.*?</span></span>', re.DOTALL)


@cache
def require_pandoc() -> str:
    try:
        import pypandoc

        return str(pypandoc.get_pandoc_path())
    except (ImportError, OSError):
        if found := shutil.which("pandoc"):
            return found
        raise OutputError(
            "Word and LaTeX need pandoc, which is not installed.", "Install it with: pip install pypandoc-binary"
        ) from None


def pandoc(source: str, *arguments: str) -> bytes:
    done = subprocess.run(
        [require_pandoc(), "--sandbox", "--output=-", *arguments],
        input=source.encode(),
        capture_output=True,
        check=False,
        env={**os.environ, "SOURCE_DATE_EPOCH": "315532800"},
    )
    if done.returncode:
        raise OutputError(
            f"pandoc failed: {done.stderr.decode(errors='replace').strip()[:300]}",
            "Check that pandoc is version 3 or later.",
        )
    return done.stdout


def read_html(body: str, place_picture: Place) -> Ast:
    """pandoc's tree of the page."""
    body = with_pictures_moved(re.sub("<mo>[\u2061\u2062]</mo>", "", body), place_picture)
    body = _CHAIN.sub(lambda match: _broken_into_lines(ElementTree.fromstring(match[0])), body)
    body = re.sub(r"(?<=</math>) (?=<math>)", ",\u2003", body)
    body = re.sub(
        r"<(/?)(?:header|nav|article|section)\b",
        r"<\1div",
        body.replace('<span class="note">', '\u2002<span class="note">'),
    )
    tree: Ast = json.loads(pandoc(body, "--from=html-auto_identifiers", "--to=json"))
    return tree


def _broken_into_lines(chain: Element) -> str:
    """Neither Word nor LaTeX breaks a displayed line by itself. The first <math> of each line is the left side."""
    first, *sides = chain.iter("math")
    hangs = _width(first) < 0.3 * _LINE
    room = _LINE - (_width(first) if hangs else 1)
    lines: list[list[Element]] = [[]] if hangs else _wrapped(_terms(first), room)
    for index, side in enumerate(sides):
        fits_whole = sum(map(_width, (first, *sides))) <= _LINE
        is_short_result = index == len(sides) - 1 and sum(map(_width, [*lines[-1], side])) <= room
        if fits_whole or is_short_result:
            lines[-1] += side
        else:
            lines += _wrapped(_terms(side), room)
    lines = [line for line in lines if line] or [[]]
    written = (
        f'<span class="line" data-scale="{min(1, room / (sum(map(_width, line)) or 1)):.2f}">'
        f"{_math(list(first) if hangs and not index else [])}{_math(line)}</span>"
        for index, line in enumerate(lines)
    )
    return "".join(written)


def _math(children: list[Element]) -> str:
    return (
        "<math>"
        + "".join(ElementTree.tostring(child, encoding="unicode", short_empty_elements=False) for child in children)
        + "</math>"
    )


def _terms(side: Element) -> list[list[Element]]:
    *relation, body = side
    terms = [relation]
    for child in body if body.tag == "mrow" and any(each.get("form") == "infix" for each in body) else [body]:
        terms += [[]] if child.get("form") == "infix" else []
        terms[-1].append(child)
    return terms


def _wrapped(terms: list[list[Element]], room: float) -> list[list[Element]]:
    lines = [list(terms[0])]
    for term in terms[1:]:
        if sum(map(_width, lines[-1] + term)) > room:
            lines.append([])
        lines[-1] += term
    return lines


def _width(element: Element) -> float:
    """An estimate, in em, that errs on the wide side."""
    widths = [_width(child) for child in element]
    match element.tag:
        case "mfrac":
            return max(widths) + 0.3
        case "msub" | "msup" | "msubsup":
            return widths[0] + 0.75 * max(widths[1:])
        case "mover" | "munder":
            return widths[0]
        case "msqrt" | "mroot":
            return sum(widths) + 1.1
        case "mspace":
            return 0.17
        case "mo":
            return 1.3 if element.get("form") == "infix" else 0.8 if element.text == "×" else 0.45
    return sum(widths) + (0.62 if element.tag == "mi" else 0.5) * len(element.text or "")


def rewritten(node: Any, rewrite: Callable[[Ast], Ast | None]) -> Any:
    """The tree, with each element replaced for which `rewrite` gives something."""
    if isinstance(node, list):
        return [rewritten(each, rewrite) for each in node]
    if not isinstance(node, dict):
        return node
    return ("t" in node and rewrite(node)) or {key: rewritten(value, rewrite) for key, value in node.items()}


def has_class(node: Ast, name: str) -> bool:
    return node["t"] in ("Div", "Span") and name in node["c"][0][1]


def displayed(node: Ast) -> tuple[list[tuple[str, str, float]], str]:
    """An equation's lines as TeX (left side, rest, and the scale at which it fits), and its number."""
    lines, number = [], ""
    for span in (inline for block in node["c"][1] for inline in block["c"]):
        if has_class(span, "line"):
            # pandoc drops an empty <math>
            *_, left, rest = "", "", *(inline["c"][1] for inline in span["c"][1] if inline["t"] == "Math")
            lines.append((left, rest, float(dict(span["c"][0][2])["scale"])))
        elif has_class(span, "number"):
            number = re.sub("[^0-9]", "", span["c"][1][-1]["c"])
    return lines, number


def table_rows(table: Ast) -> list[list[list[Ast]]]:
    """The inline content of each cell, row by row, headings first."""
    _, _, _, head, bodies, _ = table["c"]
    rows = [*head[1], *(row for body in bodies for row in body[3])]
    return [[[inline for block in cell[4] for inline in block["c"]] for cell in row[1]] for row in rows]
