"""A school and its plan for the programs that cannot leave a teacher to be chosen."""

from collections.abc import Iterator
from dataclasses import replace

from engine.model import Plan, Rule, School
from engine.model.catalogue.shapes import Count, Placement
from engine.problem.fixed_teachers import with_fixed_teachers
from engine.problem.staffing import chosen_teachers
from engine.wording import listed, quoted, tr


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
