"""What each tab of the editor lists."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from engine.diagnosis import Problem
from engine.editing.school import descriptions
from engine.editing.school.draft import Draft, Section
from engine.editing.school.loads import Load, loads
from engine.editing.school.owners import SECTIONS
from engine.editing.school.sentences import sentence, times_in_words
from engine.model import Course, Owner, Role, School, Slot
from engine.times.periods import Times
from engine.wording import tr
from tui.appearance.colours import subject_colours
from tui.appearance.text import StyledLine
from tui.school_editor.situations import EditorTab

_BAR = 10
FAULT: StyledLine = [("✗", "bad")]
_OFF: StyledLine = [("○", "dim")]


class Target(NamedTuple):
    """What a row stands for: an entry of a section by its position, or one `key` of a section that is one entry.

    The position in the section "week" is that of a period.
    """

    section: Section
    position: int | None = None
    key: str = ""


class TableRow:
    """Its cells are worked out when they are first shown or searched, since a school can have thousands of rows."""

    def __init__(self, target: Target, cells: Callable[[], Iterable[str | StyledLine]], tone: str = "") -> None:
        self.target, self._cells, self._tone = target, cells, tone

    @cached_property
    def cells(self) -> list[StyledLine]:
        return [[(cell, self._tone)] if isinstance(cell, str) else cell for cell in self._cells()]


class Listing(NamedTuple):
    """`empty` is shown while there are no rows. The text of the column that `wraps` is never cut."""

    headings: Sequence[str]
    rows: Sequence[TableRow]
    empty: str = ""
    wraps: int | None = None


def listing(tab: EditorTab, school: School, problems: Sequence[Problem]) -> Listing:
    """The first column marks what is switched off, and what a proof of impossibility names."""
    match tab:
        case EditorTab.LESSONS:
            return _lessons(school, {school.lessons[number].course for x in problems for number in x.lessons})
        case EditorTab.WEEK:
            return Listing(("", "", ""), list(_settings(school)), wraps=2)
        case EditorTab.DUTIES:
            return _posts(school)
        case EditorTab.RULES:
            rows = [*_rules(school, {rule for x in problems for rule in x.rules}), *_costs(school)]
            return Listing(("", "Rule", "Weight"), rows, wraps=1)
    blamed = {owner for problem in problems for owner in problem.owners}
    return {EditorTab.TEACHERS: _teachers, EditorTab.CLASSES: _classes, EditorTab.ROOMS: _rooms}[tab](school, blamed)


def subjects_of(school: School, role: Role) -> Mapping[str, Iterable[str]]:
    """What each teacher teaches or may teach, or what asks for each room. Anyone else has none."""
    subjects: dict[str, dict[str, None]] = defaultdict(dict)
    for teacher in school.teachers if role == "teacher" else ():
        subjects[teacher.name] = dict.fromkeys(teacher.subjects)
    for course in school.courses:
        listed = course.choose_teacher if isinstance(course.choose_teacher, tuple) else ()
        for name in {"teacher": (*course.teachers, *listed), "room": course.rooms or ()}.get(role, ()):
            subjects[name][course.subject] = None
    return subjects


def _row(target: Target, *cells: str | StyledLine, tone: str = "") -> TableRow:
    return TableRow(target, lambda: cells, tone)


def _lessons(school: School, blamed: set[int]) -> Listing:
    colours = subject_colours(course.subject for course in school.courses)

    def cells(at: int, course: Course) -> tuple[str | StyledLine, ...]:
        return (
            FAULT if at in blamed else () if course.enabled else _OFF,
            [(course.subject, f"text{colours[course.subject]}" if course.enabled else "dim")],
            ", ".join(course.classes),
            ", ".join(filter(None, (*course.teachers, descriptions.choice_of(course)))) or [("nobody", "warn")],
            descriptions.hours_of(school, course),
            descriptions.rooms_of(course) if school.rooms else "",
            descriptions.weeks_of(school, course) if course.weeks or course.terms else "",
            ", ".join(course.tags),
        )

    rows = [
        TableRow(Target("lessons", at), partial(cells, at, course), "" if course.enabled else "dim")
        for at, course in enumerate(school.courses)
    ]
    empty = "No lessons yet. `n` adds one, with its teacher and class; `I` brings in a spreadsheet."
    return Listing(("", "Subject", "Class", "Teacher", "Hours", "Room", "Only in", "Tags"), rows, empty)


def _owner_rows(school: School, role: Role, blamed: set[Owner], details: Sequence[Sequence[str]]) -> list[TableRow]:
    section, load_of, rows = SECTIONS[role], loads(school), []
    for at, (entry, own) in enumerate(zip(getattr(school, section), details, strict=True)):
        owner = Owner(role, entry.name)
        mark = FAULT if owner in blamed or load_of[owner].spare < 0 else ()
        texts = *own, _times(school, entry.unavailable)
        rows.append(_row(Target(section, at), mark, [(entry.name, "bold")], _load(load_of[owner]), *texts))
    return rows


def _teachers(school: School, blamed: set[Owner]) -> Listing:
    subjects = subjects_of(school, "teacher")
    details = [
        (*("" if hours is None else f"{hours:g}" for hours in (x.load, x.max_load)), ", ".join(subjects[x.name]))
        for x in school.teachers
    ]
    hours = "Fixed / available" if any(course.choose_teacher for course in school.courses) else "Hours / available"
    headings = "", "Teacher", hours, "Contract", "Max", "Teaches", "Not available"
    return Listing(headings, _owner_rows(school, "teacher", blamed, details), "No teachers yet. `n` adds one.")


def _classes(school: School, blamed: set[Owner]) -> Listing:
    details = [
        ("; ".join(map(", ".join, x.divisions)), ", ".join(x.includes), str(x.size or ""), _times(school, x.breaks))
        for x in school.classes
    ]
    headings = "", "Class", "Hours / available", "Groups", "Made up of", "Pupils", "Own breaks", "Not available"
    return Listing(headings, _owner_rows(school, "class", blamed, details), "No classes yet. `n` adds one.")


def _rooms(school: School, blamed: set[Owner]) -> Listing:
    details = [(x.kind or "", "" if x.capacity is None else str(x.capacity), x.building or "") for x in school.rooms]
    headings = "", "Room", "Hours that need it / open", "Kind", "Seats", "Building", "Closed"
    empty = "No rooms, so the timetable is made without them. `n` adds one."
    return Listing(headings, _owner_rows(school, "room", blamed, details), empty)


def _load(load: Load) -> StyledLine:
    tone = "bad" if load.spare < 0 else "warn" if load.hours > 0.9 * load.available else ""
    filled = min(_BAR, round(_BAR * load.hours / max(1, load.available)))
    figures = f"{load.hours:>2g} of {load.available:<2} "
    return [(figures, tone), ("━" * filled, tone or "accent"), ("─" * (_BAR - filled), "faint")]


def _times(school: School, slots: frozenset[Slot]) -> str:
    words = times_in_words(school.week, slots)
    return words.fields.get("times", words) if slots else ""


def _settings(school: School) -> Iterator[TableRow]:
    week = school.week
    for section in "school", "week", "year":
        draft = Draft(school, section)
        for key in draft.keys:
            text = str(len(week.periods)) if key.name == "periods" else draft.texts[key.name]
            yield _row(Target(section, key=key.name), (), [(key.label, "bold")], text or [("none", "dim")])
            for at, bell in enumerate(week.periods if key.name == "periods" else ()):
                shown = [("no bell", "dim")] if bell == str(at + 1) else bell
                yield _row(Target("week", at), (), f"  Period {at + week.first_period}", shown)


def _rules(school: School, blamed: set[int]) -> Iterator[TableRow]:
    for at, rule in enumerate(school.rules):
        tone = "" if rule.enabled else "dim"
        weight = ("off", "dim") if not rule.enabled else ("must", "warn") if rule.hard else (f"{rule.weight:g}", "")
        text = [(f"{rule.name}: " if rule.name else "", f"bold {tone}"), (sentence(school, rule), tone)]
        yield _row(
            Target("rules", at), FAULT if at in blamed else [("●", "good")] if rule.enabled else _OFF, text, [weight]
        )


def _posts(school: School) -> Listing:
    rows = []
    for at, x in enumerate(school.duties):
        people = ", ".join(x.teachers), ", ".join(x.exempt)
        cells = (
            ", ".join(Times(school.week).write(x.after)),
            str(x.count),
            str(x.count * len(x.after)),
            x.building or "",
            *people,
        )
        rows.append(_row(Target("duties", at), (), [(x.post, "bold")], *cells))
    headings = "", tr("Post"), tr("After periods"), tr("At once"), tr("A week"), tr("Building"), tr("Only"), tr("Never")
    return Listing(headings, rows, tr("No duties. `n` adds a post to supervise at breaks, such as the yard."))


def _costs(school: School) -> Iterator[TableRow]:
    draft = Draft(school, "costs")
    for key in (key for key in draft.keys if not key.advanced):
        weight = getattr(school.costs, key.name)
        mark, tone = ([("●", "good")], "") if weight else (_OFF, "dim")
        text = [(f"{key.label}: ", f"bold {tone}"), (key.help, tone)]
        yield _row(Target("costs", key=key.name), mark, text, f"{weight:g}", tone=tone)
