"""The words on a lesson in the week: which facts there is room for, and how each is shortened."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from engine.model import Lesson, Meeting, Owner, School
from tui.appearance.names import PersonNames, RoomNames, ShortNames
from tui.appearance.text import clip, cut

_CLOCK_TIME = re.compile(r"\d{1,2}[:.h]\d\d")
_WIDEST_BELL = 8


class _Fact(NamedTuple):
    """Some names of one sort. Rather than have fewer cells than `least`, it is left out."""

    names: Sequence[str]
    short: ShortNames
    least: int

    @property
    def width(self) -> int:
        return cell_len("+".join(self.names))

    def within(self, width: int) -> str:
        """Names that have no room are stood for by a plus."""
        share = (width + 1) // len(self.names) - 1
        if len(self.names) > 1 and self.width > width and share < self.least:
            return self._replace(names=self.names[:1]).within(width - 1) + "+"
        return "+".join(x if self.width <= width else clip(self.short.of(x, share), share).rstrip() for x in self.names)


class Captions:
    def __init__(self, school: School) -> None:
        self._school = school
        self._subjects = ShortNames([course.subject for course in school.courses])
        self._week_tags = _tags(school.week.cycle, 1)
        self._term_tags = _tags(school.week.terms, 2, self._week_tags.values())
        self.names = {
            "class": ShortNames([entry.name for entry in school.classes]),
            "teacher": PersonNames([entry.name for entry in school.teachers]),
            "room": RoomNames([entry.name for entry in school.rooms]),
        }

    def lines(self, cell: Meeting, owner: Owner, width: int, depth: int, marks: str = "") -> list[str]:
        """So many lines of just this width. They leave out what the owner of the week makes obvious."""
        lesson, tag = cell.lesson, self.week_tag(cell)
        groups = _Fact(self.groups(lesson, owner), self.names["class"], 3)
        subject = _Fact([lesson.subject], self._subjects, 3 if groups.names or owner.role != "class" else 10)
        classes = _Fact(lesson.classes, self.names["class"], 5)
        teachers, rooms = (
            _Fact(lesson.teachers, self.names["teacher"], 5),
            _Fact(cell.place.rooms, self.names["room"], 4),
        )
        heading, rest = {
            "class": ([subject, groups], [teachers, rooms]),
            "teacher": ([classes], [subject, rooms]),
            "room": ([classes], [subject, teachers]),
        }[owner.role]
        heading, rest = ([fact for fact in facts if fact.names] for facts in (heading, rest))
        if not heading:
            heading, rest = rest[:1], rest[1:]
        if depth == 1:
            rows = [[*heading, *(reversed(rest) if owner.role == "class" else rest)]]
        else:
            rows = [heading, *([rest] if depth == 2 else ([fact] for fact in rest))]
        marks = marks[: max(0, width - 2)]
        first = clip(tag + _fitted(rows[0], width - cell_len(tag + marks)), width - len(marks)) + marks
        return [first, *(clip(_fitted(row, width), width) for row in rows[1:]), *[" " * width] * (depth - len(rows))]

    def brief(self, cell: Meeting, owner: Owner, width: int) -> str:
        """What a class has, or whom a teacher or a room has."""
        if owner.role == "class" or not cell.lesson.classes:
            fact = _Fact([cell.lesson.subject], self._subjects, 1)
        else:
            classes = dict.fromkeys(map(self._school.pupils.class_of, cell.lesson.classes))
            fact = _Fact(list(classes), self.names["class"], 5)
        tag = self.week_tag(cell)
        return tag + _fitted([fact], width - cell_len(tag))

    def groups(self, lesson: Lesson, owner: Owner) -> list[str]:
        """Which parts of a class have a lesson, without the name of the class. It is empty if all of it has."""
        pupils = self._school.pupils
        own = set(pupils.of(owner.name)) if owner.role == "class" else set()
        if own <= set(self._school.cohorts(lesson)):
            return []
        names = (name for name in lesson.classes if not own.isdisjoint(pupils.of(name)))
        return [name.removeprefix(owner.name).lstrip("/ _-.") or name for name in names]

    def week_tag(self, cell: Meeting) -> str:
        """'A:' for week A, 'II:' for term II, or 'A II:'; nothing for a lesson of every week."""
        parts = (self._school.weeks_of(*cell), self._week_tags), (cell.lesson.terms, self._term_tags)
        tags = ["+".join(every[name] for name in names) for names, every in parts if 0 < len(names) < len(every)]
        return " ".join(tags) + ":" if tags else ""

    def bell(self, period: int) -> str:
        """When a period starts, or its name. It is empty if that is just a number."""
        label = self._school.week.periods[period]
        if re.fullmatch(r"\d\d?\.?", label):
            return ""
        return time[0] if (time := _CLOCK_TIME.search(label)) else cut(label, _WIDEST_BELL)


def _fitted(facts: Sequence[_Fact], width: int) -> str:
    """The last facts are dropped until the others have their least, and those then grow in turn."""
    widths = [min(fact.least, fact.width) for fact in facts]
    while len(widths) > 1 and sum(widths) + len(widths) - 1 > width:
        widths.pop()
    if len(widths) <= 1:
        return facts[0].within(width) if facts and width > 0 else ""
    spare = width - sum(widths) - len(widths) + 1
    while spare and (growing := [at for at, own in enumerate(widths) if own < facts[at].width][:spare]):
        for at in growing:
            widths[at] += 1
        spare -= len(growing)
    last = [fact.within(own) for fact, own in zip(facts[1:], widths[1:], strict=False)]
    return " ".join([facts[0].within(width - sum(cell_len(text) + 1 for text in last)), *last])


def _tags(names: Sequence[str], letters: int, taken: Collection[str] = ()) -> dict[str, str]:
    """'Week 2' becomes '2', and 'Autumn' its first letters, if that tells them from one another and those `taken`."""
    ways = names, [x.rpartition(" ")[2] for x in names], *([x[:size] for x in names] for size in range(letters, 4))
    usable = (x for x in ways if len(set(x).difference(taken)) == len(names) and all(cell_len(y) <= 3 for y in x))
    return dict(zip(names, next(usable, [f"{name[:1]}{at}" for at, name in enumerate(names, 1)]), strict=True))
