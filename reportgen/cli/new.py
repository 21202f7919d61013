"""`reportgen new`."""

from __future__ import annotations

import os
from argparse import Namespace
from pathlib import Path

from reportgen.cli.methods import named_method
from reportgen.cli.schema import schema_text
from reportgen.errors import OutputError, Position
from reportgen.files import staged

SCHEMA_FILE = "reportgen.schema.json"
_EDITOR_HINT = f"# yaml-language-server: $schema={SCHEMA_FILE}\n"


def run(arguments: Namespace) -> int:
    text = _EDITOR_HINT + named_method(arguments).starter
    if arguments.file is None:
        print(text, end="")
        return 0
    path = Path(arguments.file)
    if os.path.lexists(path):
        raise OutputError(
            "This file already exists, and is left as it is.", "Choose another name.", Position(str(path))
        )
    with staged() as staging:
        staging.write(path, text)
        staging.write(path.with_name(SCHEMA_FILE), schema_text())
    print(f"Wrote {path}, and {SCHEMA_FILE} for your editor. Next: reportgen build {path}")
    return 0
