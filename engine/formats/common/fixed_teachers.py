"""A school with a plan's chosen teachers written into its courses, for formats that cannot leave a teacher open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.grouping import grouped
from engine.model import Course, Lesson, Place, Plan, Rule, School
from engine.model.catalogue.shapes import Count, Placement
from engine.problem.staffing import chosen_teachers
from engine.wording import listed, quoted, tr


def with_fixed_teachers(school: School, plan: Plan) -> tuple[School, Plan]:
    """A course that several teachers share becomes one for each. A course with no placed lesson stays open."""
    if not (chosen := chosen_teachers(plan)):
        return school, plan
    every = grouped((lesson.course, lesson) for lesson in school.lessons)
    in_use = grouped((lesson.course, school.lessons[lesson.number]) for lesson, _ in plan.in_use())
    courses: list[Course] = []
    origins: list[int] = []
    for position, course in enumerate(school.courses):
        names, lessons = chosen.get(position, []), every.get(position, [])
        if len(names) > 1:
            shares = grouped((_teacher(plan.places[x.number]) or names[0], x) for x in in_use[position])
            for name, share in shares.items():
                own = sorted(share, key=lambda lesson: lesson.alternating)
                courses.append(_given_to(name, _part(school, course, own)))
                origins += (lesson.number for lesson in own)
        else:
            # Lessons without ids of their own are numbered by position, which a shared course would shift.
            ids = tuple(lesson.id for lesson in lessons if not lesson.optional) or course.ids
            courses.append(replace(_given_to(names[0], course) if names else course, ids=ids))
            origins += (lesson.number for lesson in lessons)
    fixed = replace(school, courses=tuple(courses))
    places = tuple(place and place._replace(teacher=None) for place in map(plan.places.__getitem__, origins))
    pinned = frozenset(number for number, origin in enumerate(origins) if origin in plan.pinned)
    return fixed, replace(plan, lessons=fixed.lessons, places=places, pinned=pinned)


def without_staffing(school: School, plan: Plan) -> tuple[School, Plan, list[str]]:
    """As `with_fixed_teachers`, less all that serves only to choose teachers, and with notes on what is lost."""
    notes = list(_notes(school, plan))
    if not notes:
        return school, plan, []
    school, plan = with_fixed_teachers(school, plan)
    school = replace(
        school,
        teachers=tuple(replace(x, subjects=(), load=None, max_load=None) for x in school.teachers),
        courses=tuple(replace(x, choose_teacher=False, split_cost=None, workload=None) for x in school.courses),
        rules=tuple(rule for rule in school.stated_rules if not _is_about_choice(rule)),
    )
    return school, replace(plan, lessons=school.lessons), notes


def _teacher(place: Place | None) -> str | None:
    return place.teacher if place else None


def _given_to(name: str, course: Course) -> Course:
    return replace(course, teachers=(*course.teachers, name), choose_teacher=False, split_cost=None)


def _part(school: School, course: Course, lessons: Sequence[Lesson]) -> Course:
    """A course of just these lessons. A chosen double takes the id of its first half."""
    part = replace(
        course,
        blocks=tuple(lesson.length for lesson in lessons),
        ids=tuple(school.lessons[x.alternatives[0]].id if x.optional else x.id for x in lessons),
        alternating=sum(lesson.alternating for lesson in lessons),
        doubles=None,
        share_days=False,
    )
    share = school.weekly_hours(part) / school.weekly_hours(course)
    return replace(part, workload=course.workload and course.workload * share)


def _is_about_choice(rule: Rule) -> bool:
    """Whether it judges only who teaches, so that no timetable could change its verdict."""
    return isinstance(rule.shape, Placement | Count) and rule.shape.of in ("teacher", "course", "subject")


def _notes(school: School, plan: Plan) -> Iterator[str]:
    chosen = chosen_teachers(plan)
    if chosen:
        yield tr("The teachers that this plan chose are written as fixed.")
    if shared := [quoted(school.courses[at].title) for at, names in chosen.items() if len(names) > 1]:
        yield tr(
            "These are written as a course for each of their teachers, and a rule for each course holds for each part "
            "alone: {courses}.",
            courses=listed(shared),
        )
    waiting = dict.fromkeys(x.course for x in school.blocks if x.candidates is not None and x.course not in chosen)
    if waiting:
        titles = listed(quoted(school.courses[at].title) for at in waiting)
        yield tr("No teacher is chosen yet for these, so none is written: {courses}.", courses=titles)
    if any(x.subjects or x.load is not None or x.max_load is not None for x in school.teachers):
        yield tr("Teachers' subjects, contracts and maximum loads are left out.")
    if rules := dict.fromkeys(quoted(x.label) for x in school.stated_rules if _is_about_choice(x)):
        yield tr("These rules on who teaches what are left out: {rules}.", rules=listed(rules))
