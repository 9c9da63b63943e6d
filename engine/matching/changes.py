"""What differs between two plans of one school."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from engine.grouping import grouped
from engine.matching.entries import carry_over, match
from engine.matching.pairing import pair_up
from engine.matching.stored_meeting import StoredMeeting, identity, stored_meetings
from engine.model import Lesson, Place, Plan, School


class Change(NamedTuple):
    """A lesson that is somewhere else now. `before` is None for one newly placed, `after` for one taken out."""

    lesson: Lesson
    before: Place | None
    after: Place | None

    @property
    def moved(self) -> bool:
        """Whether it lost its day, period, week or chosen teacher. A new lesson, or a new room alone, is no move."""
        if self.before is None or self.after is None:
            return self.before is not None
        return self.after.time != self.before.time or self.before.teacher not in (None, self.after.teacher)


def identical_lessons(school: School) -> list[list[Lesson]]:
    """The groups of lessons that print alike. When two of a group trade places, nothing has moved."""
    return list(grouped((_as_printed(lesson), lesson) for lesson in school.lessons).values())


def changes(school: School, old: Plan, new: Plan) -> list[Change]:
    """The changes from `old` to `new`, in the order of the school's lessons."""
    old, new = carry_over(old, school), carry_over(new, school)
    group = {lesson.number: n for n, lessons in enumerate(identical_lessons(school)) for lesson in lessons}
    before = [(group[lesson.number], place) for lesson, place in old.placed()]
    numbers = sorted(group, key=lambda number: new.places[number] is None)
    after = [(group[number], new.places[number]) for number in numbers]
    # Within a group: the same place, then the same time, then whatever is left.
    pairs = pair_up(after, before, lambda x: x, lambda x: (x[0], x[1] and x[1].time), lambda x: x[0])
    source = {numbers[at]: before[n][1] for at, n in pairs.items()}
    found = (Change(lesson, source.get(lesson.number), new.places[lesson.number]) for lesson in school.lessons)
    return [x._replace(lesson=_staffed(x)) for x in found if x.before != x.after]


def other_teachers(school: School, meetings: Sequence[StoredMeeting]) -> dict[int, tuple[str, ...]]:
    """For each lesson that stored meetings give to other teachers than the school does, who those are."""
    plan, _, reassigned = match(school, meetings)
    stated = {(identity(meeting), meeting.place.start) for meeting in meetings}
    now = zip(plan.placed(), stored_meetings(plan), strict=True)
    changed = {lesson.number: x for (lesson, _), x in now if (identity(x), x.place.start) not in stated}
    numbers, former = list(changed), reassigned[::-1]
    pairs = pair_up(list(changed.values()), former, lambda x: (x.subject, frozenset(x.classes), x.place.start))
    return {numbers[at]: former[n].teachers for at, n in pairs.items()}


def count_moved(school: School, old: Plan, new: Plan) -> int:
    return sum(change.moved for change in changes(school, old, new))


def differs(plan: Plan, accepted: Plan | None) -> bool:
    """Whether the plans differ in a place, a pin or a duty."""
    if accepted is None:
        return any(plan.places)
    if Counter(plan.duties) != Counter(accepted.duties):
        return True
    return plan != accepted and _printed_meetings(plan) != _printed_meetings(accepted)


def _staffed(change: Change) -> Lesson:
    place = change.after or change.before
    return change.lesson.with_chosen(place.teacher if place else None)


def _as_printed(lesson: Lesson) -> Hashable:
    return identity(lesson), lesson.weeks, lesson.terms, lesson.alternating


def _printed_meetings(plan: Plan) -> Counter[Hashable]:
    """A plan without the numbers of its lessons, so that identical ones may trade places."""
    return Counter((_as_printed(lesson), place, lesson.number in plan.pinned) for lesson, place in plan.placed())
