"""Writes a plan in the format that a file's extension names."""

from collections.abc import Iterable
from datetime import date
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import cast

from engine.errors import InputError, Mistake
from engine.formats.common.collector import collector_paused
from engine.formats.common.destination import check_destination, deliver
from engine.formats.exports.job import Job, Writer
from engine.model import Owner, Plan, School
from engine.model.matching import carry_over

__all__ = ["FORMATS", "export"]

FORMATS = {
    ".html": "web_page",
    ".xlsx": "workbook",
    ".csv": "table",
    ".ics": "calendar",
    ".fet": "fet",
    ".toml": "toml",
}
"""The module that writes each format. It is imported on use, since its library takes a while to load.

Where schools come in the same format, the module also has `is_export`, so that only its own files are replaced.
"""

_Name = str | PathLike[str]


@collector_paused()
def export(
    school: School,
    plan: Plan,
    path: _Name,
    *,
    source: _Name | Iterable[_Name] | None = None,
    only: Iterable[Owner] = (),
    start: date | None = None,
    end: date | None = None,
    timezone: str | None = None,
    minutes: int | None = None,
    separator: str = ",",
) -> tuple[str, ...]:
    """Writes the file whole or not at all, and returns notes for the user. Raises `InputError` if it cannot.

    `source` names the files that the school and plan came from, which are never overwritten. `only` limits the export
    to these teachers, classes and rooms. A calendar needs the term's `start` and `end`, and takes a `timezone` such
    as "Europe/Warsaw" and the `minutes` that a period lasts. `separator` is for CSV.
    """
    target, only = Path(path), tuple(dict.fromkeys(only))
    extension = target.suffix.lower()
    if (module := FORMATS.get(extension)) is None:
        problem = f"{target.suffix!r} is no format that ttui writes." if target.suffix else "The name has no extension."
        raise InputError(Mistake(problem, f"End the name in one of: {', '.join(FORMATS)}.", file=str(target)))
    if only and module in ("fet", "toml"):
        message = f"A {extension} file always holds the whole school."
        raise InputError(Mistake(message, "Choose no teacher, class or room.", file=str(target)))
    if unknown := [owner for owner in only if owner not in school.owners]:
        raise InputError(Mistake(f"The school has no {role} {name!r}.") for role, name in unknown)
    writer = import_module(f"{__name__}.{module}")
    inputs = map(Path, [source] if isinstance(source, str | PathLike) else source or ())
    check_destination(target, inputs, replaces=getattr(writer, "is_export", lambda _: False))
    job = Job(school, carry_over(plan, school), only, start, end, timezone, minutes, separator)
    data, notes = cast("Writer", writer.write)(job)
    deliver(target, data)
    return (*job.warnings, *notes)
