"""Each teacher's, class's and room's hours, against the periods that are open to it."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from engine.model import Owner, School, Slot
from engine.problem.hour_limits import hour_limits


class Load(NamedTuple):
    """The `hours` of the busiest week: of a class, for its busiest pupils; of a room, for lessons with no other.

    A teacher is `available` only for as many periods as the hard rules on hours and days allow.
    """

    hours: float
    available: int

    @property
    def spare(self) -> float:
        return self.available - self.hours


def loads(school: School) -> dict[Owner, Load]:
    week, pupils = school.week, school.pupils
    hours: dict[Hashable, list[float]] = defaultdict(lambda: [0] * len(week.types))
    for lesson in {lesson.course: lesson for lesson in school.lessons}.values():
        owners = [Owner(need.role, need.fixed) for need in school.needs(lesson) if need.fixed]
        weekly, mask = school.weekly_hours(school.courses[lesson.course]), school.week_types(lesson)
        for bit in (bit for bit in range(len(week.types)) if mask >> bit & 1):
            for key in *owners, *school.cohorts(lesson):
                hours[key][bit] += weekly

    def load(key: Hashable, available: int) -> Load:
        return Load(round(max(hours[key]), 2), available)

    def periods_beside(closed: frozenset[Slot]) -> int:
        return len(week.slots) - len(closed | week.breaks)

    found, limits = {}, hour_limits(school)
    for owner, entry in school.owners.items():
        if owner.role == "class":
            cohorts = (load(cohort, periods_beside(pupils.unavailable[cohort])) for cohort in pupils.of(owner.name))
            found[owner] = min(cohorts, key=lambda x: x.spare)
        elif owner.role == "teacher":
            found[owner] = load(owner, limits[owner.name].weekly)
        else:
            found[owner] = load(owner, periods_beside(entry.unavailable))
    return found
