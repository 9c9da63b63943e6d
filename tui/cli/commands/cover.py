"""`ttui cover`."""

from datetime import date
from pathlib import Path
from typing import Annotated

from typer import Option

from engine.errors import InputError, Mistake
from engine.files.collector import collector_paused
from engine.model import Plan, School
from tui.cli import output
from tui.cli.inputs import Reader, with_reader
from tui.cli.options import Json, SchoolFile, day


@with_reader
@collector_paused()
def run(
    reader: Reader,
    school_file: SchoolFile,
    when: Annotated[date | None, day("The day to cover.  [default: today]", "--date")] = None,
    absent: Annotated[
        list[str] | None, Option(metavar="NAME", help="A teacher or class that is away. Repeatable.")
    ] = None,
    periods: Annotated[str, Option(metavar="LIST", help="They are away only then, as in 1-3,5.")] = "",
    until: Annotated[date | None, day("The last day that they are away, or the last day of --totals.")] = None,
    back: Annotated[
        list[str] | None, Option(metavar="NAME", help="Ends an absence before this day. Repeatable.")
    ] = None,
    renamed: Annotated[
        list[str] | None, Option(metavar="OLD=NEW", help="Whose records a former name's are; OLD= for nobody's.")
    ] = None,
    save: Annotated[bool, Option("--save", help="Record the absences, and the day's cover as announced.")] = False,
    sheet: Annotated[bool, Option("--sheet", help="Print the day's sheet, as text to paste.")] = False,
    totals: Annotated[bool, Option("--totals", help="Give each teacher's totals.  [default: for the year]")] = False,
    target: Annotated[
        Path | None,
        Option("-o", "--output", metavar="FILE", help="The sheet as .html or .txt, or the totals as .xlsx."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Propose a day's cover for absent teachers.

    It starts from the accepted plan, which never changes. Nothing is recorded without --save.
    """
    from engine.cover.absences import owners_away, read_absences
    from engine.cover.proposal import propose
    from engine.cover.records import Records
    from engine.cover.renames import with_typed_renames
    from engine.formats import plan_path
    from engine.storage.cover_file import CoverFile
    from engine.storage.errors import SaveError
    from engine.times.school_dates import SchoolDates
    from tui.cli import cover_report

    # Whoever accepted a plan has seen how the school was read, and need not be told again every morning.
    is_new = not plan_path(school_file).exists()
    school, _, own_plan = reader.load(school_file, with_plan=is_new, with_notes=is_new)
    file = CoverFile(school_file)
    records, notes = file.read(school)
    output.warn(*notes)
    if totals or (target and target.suffix.lower() == ".xlsx"):
        if absent or back or renamed or periods or save or sheet:
            raise InputError(
                Mistake("The totals are a report by themselves.", "Record the day in a command of its own.")
            )
        cover_report.report_totals(school, file, records, (when, until), target, as_json)
        return
    if (periods or until) and not absent:
        raise InputError(Mistake("--periods and --until say when someone is away.", "Name them with --absent."))
    on, plan = when or date.today(), _accepted_plan(school_file, school, own_plan)
    SchoolDates(school).day(on)
    absences, returned = read_absences(school, absent or (), on, until, periods), owners_away(school, back or ())

    def edited(records: Records) -> Records:
        records = with_typed_renames(records, school, renamed or [])
        for who in returned:
            if who not in (absence.who for absence in records.absences_on(on)):
                raise InputError(Mistake(f"{who.name} is not recorded as away on {on}.", "Check the date.", "--back"))
            records = records.with_return(who, on)
        return records.with_absences(absences)

    proposal = propose(school, plan, edited(records), on, None if absent or back else date.today())
    output.warn(*proposal.notes)
    if target:
        file.write_sheet(proposal, target)
        output.warn(f"Wrote {target}.")
    if save:

        def announced(latest: Records) -> Records:
            if latest != records:
                raise SaveError(f"{file.path} changed just now, so nothing was recorded. Run the command again.")
            return edited(records).with_announcement(on, proposal.arrangements, proposal.duties.covers)

        file.update(school, announced)
    cover_report.say_day(proposal, as_json=as_json, as_sheet=sheet)
    if save:
        output.warn(f"Recorded in {file.path}.")
    elif absent or back or renamed or not proposal.is_announced:
        output.warn("This is a proposal. --save records it.")


def _accepted_plan(school_file: Path, school: School, own_plan: Plan | None) -> Plan:
    from engine.formats import plan_path

    if (accepted := plan_path(school_file)).exists():
        return Reader().plan(accepted, school, must_match=True)
    if own_plan is None:
        remedy = f"Accept one in the app, or make one with {output.command('solve', school_file, '-o', accepted)}."
        raise InputError(Mistake("This school has no accepted plan yet.", remedy, file=str(school_file)))
    return own_plan
