"""Finds the lessons of a stored or older plan in a school that may have been edited or reordered since."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.model.lessons import Lesson
from engine.model.place import Place
from engine.model.plan import Plan
from engine.model.school import School


class StoredMeeting(NamedTuple):
    """A placed lesson, as a plan file describes it. The `id` only tells look-alike lessons apart.

    `weeks` and `terms` are those that it meets in, whether the school or the plan chose them; none means all.
    """

    subject: str
    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    length: int
    place: Place
    pinned: bool = False
    id: str = ""
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()


class Matched(NamedTuple):
    """A plan for the school, the entries that fit no lesson, and those that fit one that has another teacher now."""

    plan: Plan
    lost: list[StoredMeeting]
    reassigned: list[StoredMeeting]


class LoadedPlan(NamedTuple):
    """A plan for the school as it is now, and a note for each stored meeting that no longer fits it."""

    plan: Plan
    notes: tuple[str, ...] = ()


def stored_meetings(plan: Plan) -> list[StoredMeeting]:
    return [
        StoredMeeting(
            x.subject, x.teachers, x.classes, x.length, place, x.number in plan.pinned, x.id, _weeks(x, place), x.terms
        )
        for x, place in plan.placed()
    ]


def carry_over(plan: Plan, school: School) -> Plan:
    """The plan, for an edited version of its school."""
    return plan if plan.lessons == school.lessons else match(school, stored_meetings(plan)).plan


def fitted(plan: Plan, school: School) -> Plan:
    """`carry_over`, for a plan that a script hands in. The kernel checks no index, so this raises InputError."""
    carried = carry_over(plan, school)
    if any(plan.places) and not any(carried.places):
        raise InputError(Mistake("None of the plan's lessons is in this school.", "Give a plan that was made for it."))
    placed = list(carried.placed())
    starts = school.week.checked(place.start for _, place in placed)
    places = {
        x.number: _with_week(school, x, old._replace(day=at.day, period=at.period), (old.week,))
        for (x, old), at in zip(placed, starts, strict=True)
    }
    return carried.with_places(places)


def identity(item: StoredMeeting | Lesson) -> Hashable:
    """All that a printed plan says of a lesson, besides its place and its weeks."""
    return _taught(item), frozenset(item.teachers)


def match(school: School, entries: Sequence[StoredMeeting]) -> Matched:
    """Pairs entries with lessons, the surest pairs first."""
    found: dict[int, StoredMeeting] = {}
    choosing = any(course.doubles for course in school.courses)

    def pair(
        waiting: Sequence[StoredMeeting],
        key: Callable[[StoredMeeting | Lesson], Hashable],
        *tests: Callable[[StoredMeeting, Lesson], bool],
    ) -> list[StoredMeeting]:
        free: dict[Hashable, list[Lesson]] = defaultdict(list)
        for lesson in sorted(school.lessons, key=lambda lesson: bool(lesson.alternatives)):
            if lesson.number not in found:
                free[key(lesson)].append(lesson)
        left = []
        # A single that could be half of a double is taken only when the doubles have had their turn.
        for entry in sorted(waiting, key=lambda entry: choosing and entry.length == 1):
            alike = free[key(entry)]
            fitting = (x for x in alike if found.keys().isdisjoint(x.alternatives) and all(f(entry, x) for f in tests))
            if chosen := next(fitting, None):
                alike.remove(chosen)
                found[chosen.number] = entry
            else:
                left.append(entry)
        return left

    def room_suits(entry: StoredMeeting, lesson: Lesson) -> bool:
        return entry.place.room in school.suitable_rooms(lesson) and (
            len(entry.place.more_rooms) == len(school.also_rooms(lesson))
        )

    def weeks_agree(entry: StoredMeeting, lesson: Lesson) -> bool:
        if lesson.alternating:
            agree = len(entry.weeks) == 1 and entry.weeks[0] in school.week_choices(lesson)
        else:
            agree = set(entry.weeks) == set(lesson.weeks)
        return agree and set(entry.terms) == set(lesson.terms)

    def weeks_are_fixed(_: StoredMeeting, lesson: Lesson) -> bool:
        return not lesson.alternating

    left = pair(_dependable(school, entries), lambda x: (identity(x), x.id), room_suits, weeks_agree)
    for tests in (room_suits, weeks_agree, weeks_are_fixed), (room_suits, weeks_agree), (weeks_agree,), ():
        left = pair(left, identity, *tests) if left else left
    exact = set(found)
    lost = pair(pair(left, _taught, weeks_agree), _taught) if left else left
    places = {n: _with_week(school, school.lessons[n], entry.place, entry.weeks) for n, entry in found.items()}
    plan = Plan.empty(school).with_places(places)
    plan = plan.with_pins(number for number, entry in found.items() if entry.pinned)
    return Matched(plan, lost, [entry for number, entry in found.items() if number not in exact])


def _dependable(school: School, entries: Sequence[StoredMeeting]) -> list[StoredMeeting]:
    """The entries without the ids that would mislead, and with those that can best be spared at the end.

    A lesson with no id of its own is numbered by its position, which shifts when an earlier course changes.
    """
    ids: dict[Hashable, set[str]] = defaultdict(set)
    for lesson in school.lessons:
        ids[identity(lesson)].add(lesson.id)
    shifted = {identity(x) for x in entries if x.id and x.id not in ids[identity(x)]}
    surplus = Counter(map(identity, entries)) - Counter(map(identity, school.lessons))
    needed: list[StoredMeeting] = []
    spare: list[StoredMeeting] = []
    for entry in reversed(entries):
        key = identity(entry)
        if entry.id in school.course_by_id and entry.id in ids[key]:
            needed.append(entry)
        elif surplus[key] and not entry.pinned:
            surplus[key] -= 1
            spare.append(entry._replace(id=""))
        else:
            needed.append(entry._replace(id="") if key in shifted else entry)
    return needed[::-1] + spare[::-1]


def _weeks(lesson: Lesson, place: Place) -> tuple[str, ...]:
    return (place.week,) if place.week else lesson.weeks


def _with_week(school: School, lesson: Lesson, place: Place, wanted: Sequence[str | None]) -> Place:
    """The place with a week that the lesson may have: a wanted one, if possible."""
    choices = school.week_choices(lesson)
    week = next((week for week in wanted if week in choices), choices[0])
    return place if week == place.week else place._replace(week=week)


def _taught(item: StoredMeeting | Lesson) -> Hashable:
    return item.subject, frozenset(item.classes), item.length
