"""What is wrong with each teacher's and class's week, whatever the school's rules and weights make of it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from engine.grouping import grouped
from engine.model import Owner, Plan, School, Slot
from engine.problem import Resource, scope_of
from engine.scoring.schedule import Schedule
from engine.wording import Template, tr


class Measure(NamedTuple):
    """`label` is for the whole school's count, and `change` for one person's: 'gaps 5 → 1'."""

    label: str
    change: Template


MEASURES = {
    "teacher_gaps": Measure(tr("Teacher gaps"), Template("gaps {before:g} → {after:g}")),
    "pupil_gaps": Measure(tr("Pupils' gaps"), Template("gaps {before:g} → {after:g}")),
    "one_lesson_days": Measure(tr("Teachers' one-lesson days"), Template("one-lesson days {before:g} → {after:g}")),
    "uneven_days": Measure(tr("Classes' uneven days"), Template("uneven days {before:g} → {after:g}")),
}
"""By their keys in JSON."""

Counts = dict[str, float]


def measure(school: School, plan: Plan) -> dict[Owner, Counts]:
    """The counts of everyone who has lessons, as means over the weeks of the cycle and the terms."""
    scope, schedule = scope_of(school), Schedule(school, plan)
    people = grouped((person.owner, person) for person in scope.people if person.possible)
    found: dict[Owner, Counts] = {}
    for owner, members in people.items():
        counts = found[owner] = defaultdict(float)
        for mask in scope.week_groups({number for member in members for number in member.possible}):
            of_week = _of_teacher if owner.role == "teacher" else _of_class
            for key, count in of_week(schedule.part(mask, members[0]), members).items():
                counts[key] += count * school.week.share(mask)
    return found


def _of_teacher(schedule: Schedule, people: Sequence[Resource]) -> dict[str, int]:
    (teacher,) = people
    days, excused = schedule.days(teacher.possible), schedule.week.breaks | teacher.unavailable
    return {
        "teacher_gaps": sum(len(day.free_between(excused)) for day in days),
        "one_lesson_days": sum(len(day.periods) == 1 for day in days),
    }


def _of_class(schedule: Schedule, cohorts: Sequence[Resource]) -> dict[str, int]:
    """A gap is a period in which any of its pupils wait. An uneven day is over a period off the class's average."""
    gaps: set[Slot] = set()
    periods: dict[int, set[int]] = defaultdict(set)
    for cohort in cohorts:
        for day in schedule.days(cohort.lessons):
            gaps.update(Slot(day.number, period) for period in day.free_between(schedule.week.breaks | cohort.breaks))
            periods[day.number].update(day.periods)
    lengths = [len(day) for day in periods.values()]
    uneven = sum(abs(length * len(lengths) - sum(lengths)) > len(lengths) for length in lengths)
    return {"pupil_gaps": len(gaps), "uneven_days": uneven}
