"""CSV for spreadsheets, in which text never becomes a formula."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

CsvRow = Sequence[str | float | None]


def csv_text(rows: Iterable[CsvRow], decimal_comma: bool = False) -> str:
    """With a byte-order mark, which Excel needs to read UTF-8. Text that could start a formula gets an apostrophe."""

    def cell(value: str | float | None) -> str:
        if isinstance(value, str):
            return "'" + value if value.lstrip()[:1] in tuple("=+-@＝＋－＠") or value[:1] in ("\t", "\r") else value
        return "" if value is None else f"{value:.12g}".replace(".", "," if decimal_comma else ".")

    output = io.StringIO()
    # Quoted where either separator occurs, so that no spreadsheet's locale splits a text into a formula.
    for row in rows:
        cells = [cell(value) for value in row]
        risky = any(isinstance(value, str) and set(value) & set(";,\t") for value in row)
        csv.writer(
            output, delimiter=";" if decimal_comma else ",", quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL
        ).writerow(cells)
    return "\ufeff" + output.getvalue()
