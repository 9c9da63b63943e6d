"""The dialogs of the changes that come in the middle of a year."""

from collections.abc import Mapping, Sequence

from textual import events

from engine.editing.school import hand_over, room_closure, spellings
from engine.editing.school.descriptions import hours_of
from engine.editing.school.differences import Difference
from engine.editing.school.draft import Draft
from engine.editing.school.edit import Edit
from engine.editing.school.loads import Load, loads
from engine.editing.school.new_names import with_owner
from engine.editing.school.references import names_of
from engine.editing.school.spellings import Spelled
from engine.errors import InputError, Mistake
from engine.matching.names import Names
from engine.model import Owner, Role, School
from engine.wording import counted, listed, quoted
from tui.appearance.text import column
from tui.dialogs.fields import YES, FlagField, FormField, TextField
from tui.dialogs.form import Form
from tui.dialogs.lists import ListDialog
from tui.school_editor.forms import Texts, confirming_new_names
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


def owner_rows(school: School, role: Role, but: str | None = None) -> list[ListRow]:
    """For picking a teacher, class or room: each with its subjects, and but for a room its hours."""
    load_of, names = loads(school), [x.name for x in school.owners if x.role == role and x.name != but]
    subjects = subjects_of(school, role)
    return [
        ListRow(
            [(padded, "bold"), (listed(subjects[name], most=3), "dim")],
            [(" {:g} of {}".format(*load_of[Owner(role, name)]), "dim")] if role != "room" else (),
            name,
            name,
        )
        for name, padded in zip(names, column(names), strict=True)
    ]


def hand_over_form(school: School, teacher: str, takers: Mapping[int, str | None]) -> Form[Edit]:
    """A field for each of her courses, filled in with its taker."""
    known = Names("teacher", names_of(school, "teacher"))
    before = _teachers_loads(school)
    heaviest = max(load.hours for load in before.values())

    def new_names(values: Texts) -> list[str]:
        typed = dict.fromkeys(values[str(position)] for position in takers)
        return [name for name in typed if name and not known.matching(name)]

    def edit(values: Texts) -> Edit:
        staffed = school
        for name in new_names(values):
            staffed = with_owner(staffed, "teacher", name)
        staff = Names("teacher", names_of(staffed, "teacher"))
        chosen = {at: staff.find(name) if (name := values[str(at)]) else None for at in takers}
        return hand_over.hand_over(staffed, teacher, chosen, leaves=values["leaves"] == YES)

    def in_words(name: str, load: Load) -> str:
        remark = " (too many)" if load.spare < 0 else " (more than anyone has now)" * (load.hours > heaviest)
        return f"{name} {before[name].hours if name in before else 0:g} → {load.hours:g} of {load.available}{remark}"

    def outcome(values: Texts) -> str:
        """The overloaded come first, since a long list is cut short."""
        typed = {name for at in takers for name in known.matching(values[str(at)]) or [values[str(at)]]}
        after = sorted(_teachers_loads(edit(values).school).items(), key=lambda x: (x[1].spare >= 0, -x[1].hours))
        hours = (in_words(name, load) for name, load in after if name in typed)
        return f"Hours a week, of the most possible: {listed(hours, most=6) or 'nobody takes any'}."

    about = "Type a colleague, a new name, or the same teacher, who then stays."
    courses = {at: school.courses[at] for at in takers}
    fields: list[FormField] = [
        TextField(str(at), f"{x.title}, {hours_of(school, x)} h", takers[at] or "", "nobody", list(known), help=about)
        for at, x in courses.items()
    ]
    fields.append(FlagField("leaves", "Leaves the school", YES, help="The name goes from the lists and printouts."))
    read = confirming_new_names(edit, lambda values: [f"the teacher {quoted(name)}" for name in new_names(values)])
    return Form(f"Hand over the lessons of {teacher}", "", fields, read, outcome=outcome)


def _teachers_loads(school: School) -> dict[str, Load]:
    return {name: load for (role, name), load in loads(school).items() if role == "teacher"}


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
