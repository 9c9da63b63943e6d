"""What differs between two plans of one school."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from engine.matching.entries import StoredMeeting, carry_over, identity, match
from engine.model.lessons import Lesson
from engine.model.place import Place
from engine.model.plan import Plan
from engine.model.school import School


class Change(NamedTuple):
    """A lesson that is somewhere else now. `before` is None for one newly placed, `after` for one taken out."""

    lesson: Lesson
    before: Place | None
    after: Place | None

    @property
    def moved(self) -> bool:
        """Whether it lost the day, period or week that it had. A new lesson, or a new room alone, is no move."""
        return self.before is not None and (self.after is None or self.after.time != self.before.time)


def identical_lessons(school: School) -> list[list[Lesson]]:
    """Lessons that nobody can tell apart on a printed plan. When two of them trade places, nothing has moved."""
    groups: dict[Hashable, list[Lesson]] = defaultdict(list)
    for lesson in school.lessons:
        groups[_look(lesson)].append(lesson)
    return list(groups.values())


def changes(school: School, old: Plan, new: Plan) -> list[Change]:
    """The changes from `old` to `new`, in the order of the school's lessons."""
    old, new = carry_over(old, school), carry_over(new, school)
    found = []
    for lessons in identical_lessons(school):
        vacated = [place for lesson in lessons if (place := old.places[lesson.number])]
        waiting = [(lesson, new.places[lesson.number]) for lesson in lessons]
        for same in Place.__eq__, _same_time:
            for lesson, after in list(waiting):
                if before := next((x for x in vacated if after and same(x, after)), None):
                    vacated.remove(before)
                    waiting.remove((lesson, after))
                    found.append(Change(lesson, before, after))
        for lesson, after in sorted(waiting, key=lambda item: item[1] is None):
            found.append(Change(lesson, vacated.pop(0) if vacated else None, after))
    return sorted((x for x in found if x.before != x.after), key=lambda change: change.lesson.number)


def other_teachers(school: School, entries: Sequence[StoredMeeting]) -> dict[int, tuple[str, ...]]:
    """For each lesson that a plan's entries give to other teachers than the school does, who those are."""
    plan, _, reassigned = match(school, entries)
    waiting: dict[Hashable, list[tuple[str, ...]]] = defaultdict(list)
    for entry in reassigned:
        waiting[entry.subject, frozenset(entry.classes), entry.place.start].append(entry.teachers)
    stated = {(identity(entry), entry.place.start) for entry in entries}
    return {
        lesson.number: teams.pop()
        for lesson, place in plan.placed()
        if (teams := waiting[lesson.subject, frozenset(lesson.classes), place.start])
        and (identity(lesson), place.start) not in stated
    }


def count_moved(school: School, old: Plan, new: Plan) -> int:
    return sum(change.moved for change in changes(school, old, new))


def differs(plan: Plan, accepted: Plan | None) -> bool:
    """Whether the plans differ in a place or a pin."""
    if accepted is None:
        return any(plan.places)
    return plan != accepted and _printed(plan) != _printed(accepted)


def _same_time(one: Place, other: Place) -> bool:
    return one.time == other.time


def _look(lesson: Lesson) -> Hashable:
    return identity(lesson), lesson.weeks, lesson.terms, lesson.alternating


def _printed(plan: Plan) -> Counter[Hashable]:
    """A plan without the numbers of its lessons, so that look-alikes may trade places."""
    return Counter((_look(lesson), place, lesson.number in plan.pinned) for lesson, place in plan.placed())
