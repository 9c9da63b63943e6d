"""`ttui import --into`: brings a corrected assignment into a school that exists."""

import sys
from pathlib import Path

from engine.editing.school.corrections import bring_in
from engine.editing.school.differences import differences, tally
from engine.errors import InputError, Mistake
from engine.formats import plan_path
from engine.model import School
from engine.storage import saving
from tui.cli import output


def import_into(target: Path, sheet: School, name: str, *, ask: bool, dry_run: bool) -> None:
    """Says what would change, and then writes the school. Its plan file is left as it is, to be repaired from."""
    saved, notices = saving.load(target.absolute(), None, None)
    if saved.imported:
        remedy = f"Make a school file of it first, with {output.command('import', target, '-o', 'school.toml')}."
        raise InputError(Mistake("Only a school file can take a sheet in.", remedy, file=str(target)))
    output.warn(*(notice.text for notice in notices))
    school = bring_in(saved.school, sheet, name).school
    found = differences(saved.school, school, sheet)
    output.say(*map(str, found))
    if school == saved.school:
        output.warn(f"{name} has the same lessons as {target}. Nothing was changed.")
    elif dry_run or (ask and sys.stdin.isatty() and sys.stderr.isatty() and not _agreed(f"Write this to {target}?")):
        output.warn(f"Nothing was changed. It would be: {tally(found)}.")
    else:
        save = saving.save_in_place(saved, school, None)
        save._replace(new=save.new._replace(plan=save.old.plan)).write()
        repair = output.command("solve", target, "--from", plan_path(target))
        next_step = f" Repair its plan with r in the app, or with {repair}." if saved.plan else ""
        output.warn(f"Wrote {target}: {tally(found)}.{next_step}")


def _agreed(question: str) -> bool:
    output.warn(f"{question} [y/N]")
    return sys.stdin.readline().strip().lower() in ("y", "yes")
