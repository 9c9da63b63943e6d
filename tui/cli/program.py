"""Finds the command that the arguments ask for, runs it, and turns its outcome into an exit status."""

import atexit
import gc
import sys
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated

import typer

from engine.errors import InputError, Mistake
from engine.storage.errors import SaveError
from tui.cli import output
from tui.cli.commands import check, compare, cover, diff, export, import_, improve, new, open_, show, solve
from tui.cli.status import Status

_WELCOME = """A school timetabler for the terminal. `ttui SCHOOL` opens a school in the app: a school file,
a spreadsheet of who teaches what, or the timetable of aSc, Untis, Optivum or FET.

\b
To try it:
  ttui new school.toml --demo
  ttui school.toml
"""
_EPILOG = "`ttui COMMAND --help` says more. Exit status: 0 success, 1 no valid plan, 2 unusable input or arguments."

COMMANDS: dict[str, Callable[..., None]] = {
    "open": open_.run,
    "new": new.run,
    "solve": solve.run,
    "improve": improve.run,
    "check": check.run,
    "show": show.run,
    "diff": diff.run,
    "compare": compare.run,
    "import": import_.run,
    "export": export.run,
    "cover": cover.run,
}
_OWN_OPTIONS = ("-h", "--help", "--version")

app = typer.Typer(add_completion=False, rich_markup_mode=None, context_settings={"help_option_names": ["-h", "--help"]})
for _name, _command in COMMANDS.items():
    app.command(_name)(_command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        output.say(f"ttui {version('ttui-timetabler')}")
        raise typer.Exit


@app.callback(help=_WELCOME, epilog=_EPILOG)
def _program(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version and exit.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Holds the options that belong to no command."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs `ttui`, and returns its exit status."""
    output.prepare_streams()
    atexit.register(gc.freeze)  # Python's last look for garbage would take a fifth of a short command's time.
    gc.set_threshold(10_000)  # Starting makes many objects and little garbage. Looking for it every 700 is wasted.
    try:
        words = _with_command(list(sys.argv[1:] if arguments is None else arguments))
        typer.main.get_command(app).main(words, prog_name="ttui")
    except InputError as error:
        output.warn(*map(str, error.mistakes))
        return Status.BAD_INPUT
    except SaveError as error:
        output.warn(str(error))
        return Status.BAD_INPUT
    except SystemExit as ending:
        return int(ending.code or 0)
    return Status.SUCCESS


def _with_command(words: list[str]) -> list[str]:
    """Supplies the `open` that `ttui SCHOOL` leaves out."""
    if not words or words[0] == "help":
        return [*words[1:2], "--help"]
    first = words[0]
    if first in COMMANDS or first in _OWN_OPTIONS:
        return words
    if first.isalpha() and len(first) < 20 and not Path(first).exists():
        near = get_close_matches(first.lower(), COMMANDS, 1)
        remedy = f"Did you mean `ttui {near[0]}`?" if near else "`ttui --help` lists the commands."
        raise InputError(Mistake(f"{first!r} is neither a command nor a file.", remedy))
    return ["open", *words]
