"""Finds the lessons of a stored or older plan in a school that may have been edited or reordered since."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from engine.errors import InputError, Mistake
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


def fitted(plan: Plan, school: School) -> Plan:
    """`carry_over`, for a plan that a script hands in. The kernel checks no index, so this raises InputError."""
    carried = carry_over(plan, school)
    if any(plan.places) and not any(carried.places):
        raise InputError(Mistake("None of the plan's lessons is in this school.", "Give a plan that was made for it."))
    placed = list(carried.placed())
    starts = school.week.checked(place.start for _, place in placed)
    return carried.with_places({x.number: Place(*at, old.room) for (x, old), at in zip(placed, starts, strict=True)})


def identity(item: Entry | Lesson) -> Hashable:
    """All that a printed plan says of a lesson, besides its place."""
    return _taught(item), frozenset(item.teachers)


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

    left = pair(_dependable(school, entries), lambda x: (identity(x), x.id), room_must_suit=True)
    left = pair(left, identity, room_must_suit=True)
    left = pair(left, identity)
    exact = set(found)
    lost = pair(left, _taught)
    plan = Plan.empty(school).with_places({number: entry.place for number, entry in found.items()})
    plan = plan.with_pins(number for number, entry in found.items() if entry.pinned)
    return Matched(plan, lost, [entry for number, entry in found.items() if number not in exact])


def _dependable(school: School, entries: Sequence[Entry]) -> list[Entry]:
    """The entries without the ids that would mislead, and with those that can best be spared at the end.

    A lesson with no id of its own is numbered by its position, which shifts when an earlier course changes.
    """
    ids: dict[Hashable, set[str]] = defaultdict(set)
    for lesson in school.lessons:
        ids[identity(lesson)].add(lesson.id)
    own_ids = {name for course in school.courses for name in course.ids}
    shifted = {identity(x) for x in entries if x.id and x.id not in ids[identity(x)]}
    surplus = Counter(map(identity, entries)) - Counter(map(identity, school.lessons))
    needed: list[Entry] = []
    spare: list[Entry] = []
    for entry in reversed(entries):
        key = identity(entry)
        if entry.id in own_ids and entry.id in ids[key]:
            needed.append(entry)
        elif surplus[key] and not entry.pinned:
            surplus[key] -= 1
            spare.append(entry._replace(id=""))
        else:
            needed.append(entry._replace(id="") if key in shifted else entry)
    return needed[::-1] + spare[::-1]


def _taught(item: Entry | Lesson) -> Hashable:
    return item.subject, frozenset(item.classes), item.length
