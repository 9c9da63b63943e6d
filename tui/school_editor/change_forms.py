"""The dialogs of the changes that come in the middle of a year."""

from collections.abc import Sequence

from textual import events

from engine.editing.school import room_closure, spellings
from engine.editing.school.differences import Difference
from engine.editing.school.draft import Draft
from engine.editing.school.edit import Edit
from engine.editing.school.loads import loads
from engine.editing.school.references import names_of
from engine.editing.school.spellings import Spelled
from engine.editing.staffing.teacher_loads import teacher_loads
from engine.errors import InputError, Mistake
from engine.matching.names import Names
from engine.model import Owner, Plan, Role, School
from engine.wording import counted, listed
from tui.appearance.text import column
from tui.dialogs.fields import YES, FlagField, TextField
from tui.dialogs.form import Form
from tui.dialogs.lists import ListDialog
from tui.school_editor.forms import Texts
from tui.school_editor.listings import subjects_of
from tui.widgets.outline import ListPage, ListRow, ScrollingText

_TONES = {"+": "good", "-": "bad", "~": "warn", "!": "accent"}


class DifferenceList(ListDialog):
    """Closes with True if the user wants what it lists."""

    def __init__(self, title: str, found: Sequence[Difference], notes: Sequence[str]) -> None:
        rows = [ListRow([(f"{x.sign} ", f"{_TONES[x.sign]} bold"), (x.text, "")], hang=2) for x in found]
        if notes:
            rows.append(ListRow([("How the sheet was read, as if it were a school by itself", "dim bold")], hang=0))
            rows += (ListRow([("· ", "dim"), (note, "")], hang=2) for note in notes)
        about = ListRow([("The school keeps its rules, availability and plan. Nothing is saved yet.", "dim")], hang=0)
        super().__init__(title, ScrollingText(ListPage([about, *rows])), "↑↓ scroll · enter bring it in · esc cancel")

    def take_key(self, event: events.Key) -> bool:
        if event.key == "enter":
            self.close(True)
        return event.key == "enter"


def owner_rows(school: School, role: Role, but: str | None = None, plan: Plan | None = None) -> list[ListRow]:
    """For picking a teacher, class or room: each with its subjects, and but for a room its hours.

    A teacher's hours include those that a `plan` has chosen her for.
    """
    load_of, names = loads(school), [x.name for x in school.owners if x.role == role and x.name != but]
    subjects = subjects_of(school, role)
    for name, own in teacher_loads(school, plan).items() if plan and role == "teacher" else ():
        if own.chosen:
            load_of[Owner(role, name)] = load_of[Owner(role, name)]._replace(hours=own.hours)
    return [
        ListRow(
            [(padded, "bold"), (listed(subjects[name], most=3), "dim")],
            [(" {:g} of {}".format(*load_of[Owner(role, name)]), "dim")] if role != "room" else (),
            name,
            name,
        )
        for name, padded in zip(names, column(names), strict=True)
    ]


def closure_form(school: School, room: str, *, for_good: bool) -> Form[Edit]:
    def read(values: Texts) -> Edit:
        slots = (
            Draft(school, "rooms", list(school.room_named).index(room))
            .read({"unavailable": values["unavailable"]})
            .unavailable
        )
        others = Draft(school, "lessons", new=True).read({"subject": room, "rooms": values["rooms"]}).rooms
        closed = None if values["remove"] else slots or frozenset(school.week.slots)
        return room_closure.close_room(school, room, closed, others or ())

    courses = [school.courses[position] for position in room_closure.courses_in(school, room)]
    hours = counted(sum(sum(course.blocks) for course in courses), "hour")
    about = f"It is asked for by {hours} of {listed(dict.fromkeys(x.subject for x in courses))}." if courses else ""
    rooms = [name for name in school.room_named if name != room]
    fields = [
        TextField(
            "rooms",
            "Its lessons may use",
            "",
            "their class's usual room",
            rooms,
            True,
            help="Rooms, with commas between them.",
        ),
        TextField(
            "unavailable", "Closed", "", "all week", school.week.days, True, help="Days or periods: Mon, Tue 1-3."
        ),
        FlagField("remove", "Remove it for good", YES if for_good else "", help="A closed room can be opened again."),
    ]
    return Form(f"Close room {room}", about, fields, read)


def merge_form(school: School, noun: Spelled, name: str = "") -> Form[Edit]:
    known = Names(noun, spellings.mergeable_names(school, noun))

    def read(values: Texts) -> Edit:
        old, new = known.find(values["old"]), known.find(values["new"])
        if old == new:
            raise InputError(Mistake("That is the same name.", f"Give the other {noun}.", "new"))
        return spellings.merge(school, noun, [old], new)

    fields = [
        TextField("old", "The name that goes", name, names=list(known)),
        TextField("new", "The name that stays", names=list(known)),
    ]
    return Form(
        f"Merge two spellings of a {noun}",
        "Its lessons and rules pass to the name that stays.",
        fields,
        read,
        at="new" if name else "",
    )


def subject_form(school: School, subject: str) -> Form[Edit]:
    def read(values: Texts) -> Edit:
        name = Draft(school, "lessons", new=True).read(values).subject
        return spellings.merge(school, "subject", [subject], name)

    about = "In all its lessons and rules. The name of another subject merges the two."
    return Form(
        f"Rename {subject}", about, [TextField("subject", "Subject", subject, names=names_of(school, "subject"))], read
    )
