"""Writes a plan to a file, in the format that is named, or that its extension names."""

from collections.abc import Iterable
from datetime import date
from os import PathLike
from pathlib import Path

from engine.duties.rostering import rostered
from engine.errors import InputError, Mistake
from engine.files.collector import collector_paused
from engine.formats import format_to_write, plan_path, read_plan
from engine.matching.changes import changes
from engine.matching.entries import carry_over
from engine.model import Owner, Plan, School
from engine.printout.job import Job
from engine.storage.destination import Destination
from engine.storage.plan_history import earlier_plans
from engine.wording import tr

_Name = str | PathLike[str]
_WITH_DUTIES = ("plan", "html", "xlsx", "ics")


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
    format_name: str | None = None,
    valid_from: date | None = None,
    since: Plan | None = None,
) -> tuple[str, ...]:
    """Writes the file whole or not at all, and returns notes for the user. Raises `InputError` if it cannot.

    `source` names the school's file and then the plan's, which are never overwritten. `only` limits the export
    to these teachers, classes and rooms. A calendar needs the term's `start` and `end`, and takes a `timezone` such
    as "Europe/Warsaw" and the `minutes` that a period lasts. `separator` is for CSV. `format_name` is for a
    format that the extension does not tell. A page or a workbook says that it is `valid_from` a date, and lists
    the changes `since` an earlier plan.
    """
    target, only = Path(path), tuple(dict.fromkeys(only))
    format_ = format_to_write(target, format_name)
    if only and format_.whole_school_only:
        message = f"A {format_.extensions[0]} file always holds the whole school."
        if format_.needs_naming:
            message = tr("The format {name} always holds the whole school.", name=format_.name)
        raise InputError(Mistake(message, "Choose no teacher, class or room.", file=str(target)))
    if unknown := [owner for owner in only if owner not in school.owners]:
        raise InputError(Mistake(f"The school has no {role} {name!r}.") for role, name in unknown)
    inputs = [*map(Path, [source] if isinstance(source, str | PathLike) else source or ())]
    destination = Destination(target, inputs, format_.is_export, school_file=inputs[0] if inputs else None)
    destination.check()
    plan, school_file = rostered(school, carry_over(plan, school)), destination.school_file
    job = Job(school, plan, only, start, end, timezone, minutes, separator, valid_from, since, school_file)
    assert format_.write
    data, notes = format_.write(job)
    if school.duties and format_.name not in _WITH_DUTIES:
        notes = (*notes, tr("This format has no duties, so they are left out."))
    kept = destination.write(data)
    return (*job.warnings, *notes, *([f"The plan that {target.name} held is kept in {kept}."] if kept else []))


def plan_before(school_file: Path, school: School, plan: Plan) -> Plan | None:
    """The last plan that was accepted for the school and is not this one."""
    for path in plan_path(school_file), *(earlier.path for earlier in earlier_plans(school_file)):
        if path.exists() and changes(school, accepted := read_plan(path, school).plan, plan):
            return accepted
    return None
