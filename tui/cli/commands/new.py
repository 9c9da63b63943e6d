"""`ttui new`."""

import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import tui
from engine.errors import InputError, Mistake
from tui.cli import output

_PACKAGE = Path(tui.__file__).parent
_SAMPLES = _PACKAGE / "samples" if (_PACKAGE / "samples").is_dir() else _PACKAGE.parent / "demo_data"
"""A wheel has them inside the package, and a checkout beside it."""
_STARTER = _PACKAGE / "cli" / "starter.toml"


def run(
    file: Annotated[Path, Argument(metavar="FILE", help="The school file to create, such as school.toml.")],
    demo: Annotated[bool, Option("--demo", help="Write the demo, a liceum of 16 classes.")] = False,
    bare: Annotated[bool, Option("--bare", help="Leave the usual wishes out of the starter.")] = False,
) -> None:
    """Write a commented starter school with the usual wishes, or the demo.

    An existing file is never overwritten.
    """
    from engine.storage.destination import Destination, check_school_name

    if os.path.lexists(file):
        remedy = f"Choose another name, or open it with {output.command(file)}."
        raise InputError(Mistake("This file exists, and will not be overwritten.", remedy, file=str(file)))
    check_school_name(file)
    Destination(file).write((_SAMPLES / "school.toml").read_bytes() if demo else _starter(bare).encode())
    output.warn(f"Wrote {file}. Open it{'' if demo else ', and make it your own,'} with {output.command(file)}.")


def _starter(bare: bool) -> str:
    from engine.formats import edit_school, parse_school
    from engine.problem.usual_rules import with_usual_rules

    text = _STARTER.read_text(encoding="utf-8")
    school = parse_school(text)
    return text if bare else edit_school(text, school, with_usual_rules(school))
