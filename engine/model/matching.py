"""Finds the lessons of a stored or older plan in a school that may have been edited or reordered since."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from engine.model.lessons import Lesson
from engine.model.plan import Place, Plan
from engine.model.school import School


class Entry(NamedTuple):
    """A placed lesson, as a plan file describes it. The `id` only tells look-alike lessons apart."""

    subject: str
    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    length: int
    place: Place
    pinned: bool = False
    id: str = ""


class Matched(NamedTuple):
    """A plan for the school, the entries that fit no lesson, and those that fit one that has another teacher now."""

    plan: Plan
    lost: list[Entry]
    reassigned: list[Entry]


def entries_of(plan: Plan) -> list[Entry]:
    return [
        Entry(x.subject, x.teachers, x.classes, x.length, place, x.number in plan.pinned, x.id)
        for x, place in plan.placed()
    ]


def carry_over(plan: Plan, school: School) -> Plan:
    """The plan, for an edited version of its school."""
    return plan if plan.lessons == school.lessons else match(school, entries_of(plan)).plan


def match(school: School, entries: Sequence[Entry]) -> Matched:
    """Pairs entries with lessons, the surest pairs first."""
    found: dict[int, Entry] = {}

    def pair(
        waiting: Sequence[Entry], key: Callable[[Entry | Lesson], Hashable], *, room_must_suit: bool = False
    ) -> list[Entry]:
        free: dict[Hashable, list[Lesson]] = defaultdict(list)
        for lesson in school.lessons:
            if lesson.number not in found:
                free[key(lesson)].append(lesson)
        left = []
        for entry in waiting:
            alike = free[key(entry)]
            fitting = (x for x in alike if not room_must_suit or entry.place.room in school.suitable_rooms(x))
            if chosen := next(fitting, None):
                alike.remove(chosen)
                found[chosen.number] = entry
            else:
                left.append(entry)
        return left

    left = pair(entries, lambda x: (_identity(x), x.id), room_must_suit=True)
    left = pair(left, _identity, room_must_suit=True)
    left = pair(left, _identity)
    exact = set(found)
    lost = pair(left, _taught)
    plan = Plan.empty(school).with_places({number: entry.place for number, entry in found.items()})
    plan = plan.with_pins(number for number, entry in found.items() if entry.pinned)
    return Matched(plan, lost, [entry for number, entry in found.items() if number not in exact])


def _taught(item: Entry | Lesson) -> Hashable:
    return item.subject, frozenset(item.classes), item.length


def _identity(item: Entry | Lesson) -> Hashable:
    return _taught(item), frozenset(item.teachers)
