"""The state of a FET file that is being written: its names, its activity Ids, and its constraints so far."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from html import escape
from typing import NamedTuple

from engine.formats.common.flattening import FIRST_WEEK, first_week
from engine.formats.common.unique_names import UniqueNames
from engine.model import Plan, School, Selector, Slot
from engine.problem import Constraint, scope_of
from engine.wording import plain

_ID_DIGITS = 9
"""An Id of more might not fit FET's integers."""

Value = str | int | float | bool | list["Tagged"]
Tagged = tuple[str, Value]
"""A tag, and its text or its children."""


class InexpressibleError(Exception):
    """A rule that FET cannot express. The argument is the reason, as a predicate whose subject is 'FET'."""


class WrittenConstraint(NamedTuple):
    """A constraint. It is `weightless` if only the part that FET holds to at any weight is wanted."""

    type: str
    entries: list[Tagged]
    weightless: bool = False


class Output:
    """FET has one week, and chooses no doubles. So the file has the `lessons` of the plan's first week type."""

    def __init__(self, school: School, plan: Plan) -> None:
        self.school, self.plan = school, plan
        self.lessons = list(first_week(school, plan))
        self.has_other_weeks = len(scope_of(school).week_groups(range(len(school.lessons)))) > 1
        self.time_constraints: list[Tagged] = []
        self.space_constraints: list[Tagged] = []
        self.added_tags: dict[str, frozenset[int]] = {}
        self._names: dict[str, dict[object, str]] = defaultdict(dict)
        self._taken: dict[str, UniqueNames] = defaultdict(UniqueNames)
        self.days = [self.unique("Day", name) for name in school.week.days]
        self.hours = [self.unique("Hour", name or str(at + 1)) for at, name in enumerate(school.week.periods)]
        own = [lesson.id for lesson in self.lessons]
        usable = all(x.isascii() and x.isdecimal() and x[0] != "0" and len(x) <= _ID_DIGITS for x in own)
        self.ids = {x.number: int(x.id) if usable else at for at, x in enumerate(self.lessons, 1)}

    def among(self, lessons: Iterable[int]) -> tuple[int, ...]:
        """Those of the lessons that the file has."""
        return tuple(number for number in lessons if number in self.ids)

    def select(self, selector: Selector) -> tuple[int, ...]:
        return self.among(scope_of(self.school).select(selector))

    def constraints(self, position: int) -> list[Constraint]:
        """Those of the rule at this position, on the lessons that the file has."""
        found = []
        for constraint in scope_of(self.school).expand(position):
            if constraint.week_types & FIRST_WEEK and (lessons := self.among(constraint.lessons)):
                if lessons != constraint.lessons and constraint.rule.kind in ("consecutive", "grouped"):
                    raise InexpressibleError("cannot join lessons whose week or length is still to be chosen")
                found.append(constraint._replace(lessons=lessons))
        return found

    def name(self, sort: str, name: str) -> str:
        """What the file calls a teacher, a room and so on: a text that XML can hold, and no other of its sort has."""
        if name not in self._names[sort]:
            self._names[sort][name] = self.unique(sort, name)
        return self._names[sort][name]

    def tag_for(self, lessons: Collection[int], tags: tuple[str, ...], label: str) -> str:
        """A tag on just these lessons: one of `tags`, or else a new one. FET has no other selector like ours."""
        for tag in tags:
            if set(lessons) == set(self.select(Selector(tags=(tag,)))):
                return self.name("Activity_Tag", tag)
        tag = self.unique("Activity_Tag", label)
        self.added_tags[tag] = frozenset(lessons)
        return tag

    def add(
        self, type_: str, entries: Iterable[Tagged], percentage: float = 100, comment: str = "", active: bool = True
    ) -> None:
        in_space = any(word in type_ for word in ("Room", "Building", "Space"))
        fields: list[Tagged] = [
            ("Weight_Percentage", percentage),
            *entries,
            ("Active", active),
            ("Comments", plain(comment)),
        ]
        (self.space_constraints if in_space else self.time_constraints).append((f"Constraint{type_}", fields))

    def activities(self, lessons: Sequence[int]) -> list[Tagged]:
        return [("Number_of_Activities", len(lessons)), *(("Activity_Id", self.ids[number]) for number in lessons)]

    def times(self, tag: str, slots: Collection[Slot], prefix: str = "") -> list[Tagged]:
        return [(f"Number_of_{tag}s", len(slots)), *((tag, self.time(slot, prefix)) for slot in sorted(slots))]

    def time(self, slot: Slot, prefix: str) -> list[Tagged]:
        return [(f"{prefix}Day", self.days[slot.day]), (f"{prefix}Hour", self.hours[slot.period])]

    def rooms(self, about: str, names: Sequence[str]) -> tuple[str, list[Tagged]]:
        """The type and the entries of a constraint that keeps something to the rooms with these names in the file."""
        if len(names) == 1:
            return f"{about}PreferredRoom", [("Room", names[0])]
        listed: list[Tagged] = [("Preferred_Room", name) for name in names]
        return f"{about}PreferredRooms", [("Number_of_Preferred_Rooms", len(names)), *listed]

    def unique(self, sort: str, name: str) -> str:
        return self._taken[sort].add(plain(name) or "?")


def as_xml(entries: Iterable[Tagged], indent: str = "\t") -> str:
    """An element on each line. A tree of objects would cost more than all the rest of the export."""
    return "".join(f"{indent}<{tag}>{_content(value, indent)}</{tag}>\n" for tag, value in entries)


def _content(value: Value, indent: str) -> str:
    match value:
        case list():
            return "\n" + as_xml(value, indent + "\t") + indent
        case bool():
            return str(value).lower()
        case float():
            return f"{value:.10f}".rstrip("0").removesuffix(".")
    return escape(str(value), quote=False)
