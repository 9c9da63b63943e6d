"""Exporting the plan on show."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from engine.errors import InputError, Mistake
from engine.files.file_names import beside
from engine.formats import plan_path
from engine.model import Owner, Plan, Role, School
from tui.actions.feature import Feature, RefusedError
from tui.dialogs.fields import ChoiceField, FlagField, FormField, TextField, number
from tui.dialogs.form import Form
from tui.dialogs.question import Question
from tui.keys.action import action
from tui.keys.runner import off_thread
from tui.main_screen.situations import NOT_MOVING


class _Export(NamedTuple):
    """`ending` follows the school's name in the name of the file."""

    format_name: str
    ending: str
    words: str


_EXPORTS = {
    "h": _Export("html", "-timetable.html", "Web page: every week, to read or print"),
    "x": _Export("xlsx", "-timetable.xlsx", "Excel workbook: every week, and a flat sheet"),
    "s": _Export("staffing", "-staffing.xlsx", "Staffing workbook: who teaches what, and loads"),
    "c": _Export("csv", "-timetable.csv", "CSV: a row for each lesson"),
    "i": _Export("ics", "-timetable.ics", "iCalendar: the lessons of a term or a year"),
    "f": _Export("fet", "-timetable.fet", "FET file, with the plan locked"),
    "a": _Export("asc", "-timetable.xml", "aSc Timetables XML"),
    "u": _Export("untis", "-GPU001.TXT", "Untis GPU001"),
}
_PRINTOUTS, _OF_SOME_WEEKS = ("html", "xlsx"), ("html", "xlsx", "csv", "ics")
_EVERYONE, _ONE = "the whole school", "the week on show"
_ALL: dict[str, Role] = {"all classes": "class", "all teachers": "teacher", "all rooms": "room"}


class Exporting(Feature):
    heading = "Files"

    @action("E", "Export the plan on show: web page, spreadsheet, calendar, FET", NOT_MOVING)
    async def export(self) -> None:
        from engine.storage.export import export, plan_before  # Kept out of the first frame's way.

        view, source = (await self.presenter.settled()).view, self.workspace.path
        if not any(view.plan.places):
            raise RefusedError("There is no plan to export yet.")
        answer = await self.ask(Question("Export", "", {key: x.words for key, x in _EXPORTS.items()}))
        if answer is None:
            return
        kind, owner = _EXPORTS[answer], self.week.cursor.owner if self.week.cursor else None
        extension, earlier = Path(kind.ending).suffix, None
        if kind.format_name in _PRINTOUTS:
            earlier = await off_thread(plan_before, source, view.school, view.plan)
        fields = [
            TextField("file", "File", beside(source, kind.ending).name),
            *_fields(kind, view.school, owner, earlier),
        ]
        about = f"The file goes into {source.parent}, unless you name a folder." + (
            f" The week on show is that of {owner.role} {owner.name}."
            if owner and kind.format_name in _OF_SOME_WEEKS
            else ""
        )
        mistakes = ""
        while typed := await self.ask(Form(f"Export as {extension}", about, fields, dict, mistakes)):
            fields = [replace(field, value=typed[field.name]) for field in fields]
            try:
                path, options = _target(typed["file"], extension, source), _options(typed, view.school, owner)
                options |= {"format_name": kind.format_name} if path.suffix == extension else {}
                options |= {"since": earlier} if typed.get("changes") else {}
                if path.is_file() and not await self.confirm("Replace it?", f"{path} exists.", "Yes, replace it"):
                    continue
                sources = source, plan_path(source)
                notes = await off_thread(export, view.school, view.plan, path, source=sources, **options)
            except (InputError, OSError) as error:
                mistakes = str(error)
            else:
                self.say(" ".join([f"Wrote {path}.", *notes]), "warn" if notes else "good")
                return


def _fields(kind: _Export, school: School, owner: Owner | None, earlier: Plan | None) -> list[FormField]:
    fields: list[FormField] = []
    if kind.format_name in _OF_SOME_WEEKS:
        roles = {x.role for x in school.owners}
        choices = [_EVERYONE, *([_ONE] if owner else []), *(words for words, role in _ALL.items() if role in roles)]
        fields.append(ChoiceField("whom", "For", _ONE if kind.format_name == "ics" else _EVERYONE, choices=choices))
    if kind.format_name in _PRINTOUTS:
        fields.append(TextField("valid_from", "Valid from", "", "not stated", help="A date, such as 2026-09-01."))
    if earlier:
        fields.append(FlagField("changes", "List the changes", help="Those since the last plan that was accepted."))
    if kind.format_name == "csv":
        fields.append(ChoiceField("separator", "Separator", ",", choices=(",", ";")))
    if kind.format_name == "ics":
        fields += (
            TextField("start", "First day", str(school.year.start) if school.year else "", "YYYY-MM-DD"),
            TextField("end", "Last day", str(school.year.end) if school.year else "", "YYYY-MM-DD"),
            TextField("timezone", "Time zone", "", "this machine's"),
            TextField("minutes", "Minutes a period", "", "by the bells"),
        )
    return fields


def _target(name: str, extension: str, source: Path) -> Path:
    try:
        path = source.parent / Path(name).expanduser()
    except RuntimeError:
        raise InputError(Mistake(f"{name!r} names no user's home folder.")) from None
    if not name:
        raise InputError(Mistake("The file needs a name."))
    return path if path.suffix else path.with_suffix(extension)


def _options(typed: Mapping[str, str], school: School, owner: Owner | None) -> dict[str, Any]:
    options: dict[str, Any] = {key: typed[key] for key in ("separator", "timezone") if typed.get(key)}
    options |= {key: _date(typed[key]) for key in ("start", "end") if key in typed}
    if typed.get("valid_from"):
        options["valid_from"] = _date(typed["valid_from"])
    if typed.get("minutes"):
        options["minutes"] = number(typed["minutes"], "Minutes")
    whom = typed.get("whom", _EVERYONE)
    return options | {"only": [owner] if whom == _ONE else [x for x in school.owners if x.role == _ALL.get(whom)]}


def _date(text: str) -> date:
    from engine.cover.absences import read_date

    if not text:
        raise InputError(Mistake("A calendar needs the term's first and last day.", "Write dates like 2026-09-01."))
    return read_date(text, date.today())
