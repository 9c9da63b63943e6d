"""Teachers' loads against their contracts, and courses that are split between chosen teachers."""

from math import ceil

from engine.model import EVERY_WEEK
from engine.problem import Resource, scope_of
from engine.problem.staffing import TOLERANCE
from engine.scoring.findings import Finding
from engine.scoring.schedule import Schedule, numbers
from engine.wording import Template, listed, tr

DEVIATION, SPLIT = tr("Deviation from loads"), tr("Split courses")
_OVERLOAD = Template("{who} has a load of {hours:g}, and may have at most {most:g}")
_DEVIATION = Template("{who} has a load of {hours:g}, and a contract for {load:g}")


def split_label(cost: float | None) -> str:
    return SPLIT if cost is None else tr("{label} (×{weight:g})", label=SPLIT, weight=cost)


def load_findings(schedule: Schedule, resource: Resource) -> tuple[list[Finding], list[Finding]]:
    """A violation and a cost item, if there is either. Her fixed lessons count even while they are unplaced."""
    school, teacher = schedule.school, schedule.school.teacher_named[resource.name]
    if teacher.load is None and teacher.max_load is None:
        return [], []
    given = schedule.part(EVERY_WEEK, resource).meetings(sorted(resource.choosable))
    hours = scope_of(school).fixed_hours[teacher.name] + sum(school.workload(meeting.lesson) for meeting in given)
    lessons, fields = numbers(given) or resource.lessons, {"who": teacher.name, "hours": round(hours, 2)}
    violations, items = [], []
    if teacher.max_load is not None and (excess := ceil(hours - teacher.max_load - TOLERANCE)) > 0:
        message = _OVERLOAD(most=teacher.max_load, **fields)
        violations.append(
            Finding("overload", tr("Loads over the maximum"), message, lessons, excess, 0, resource.owner)
        )
    if teacher.load is not None and abs(hours - teacher.load) > TOLERANCE:
        message, amount = _DEVIATION(load=teacher.load, **fields), (hours - teacher.load) ** 2
        cost = amount * school.costs.load_deviation
        items.append(Finding("load_deviation", DEVIATION, message, lessons, amount, cost, resource.owner))
    return violations, items


def split_findings(schedule: Schedule, lessons: tuple[int, ...]) -> tuple[list[Finding], list[Finding]]:
    """For the lessons of one course: a violation, or a cost item if the course has a price on each further teacher."""
    meetings = schedule.meetings(lessons)
    teachers = dict.fromkeys(meeting.place.teacher for meeting in meetings if meeting.place.teacher)
    if (further := len(teachers) - 1) < 1:
        return [], []
    course = schedule.school.courses[meetings[0].lesson.course]
    message = tr("{course} is split between {teachers}", course=course.title, teachers=listed(teachers))
    cost, start = further * (course.split_cost or 0), meetings[0].place.start
    finding = Finding("split", split_label(course.split_cost), message, numbers(meetings), further, cost, slot=start)
    return ([finding], []) if course.split_cost is None else ([], [finding])
