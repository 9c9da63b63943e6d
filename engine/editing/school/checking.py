"""What every edited school must pass, so that it can be saved and opened again."""

from dataclasses import replace

from engine.editing.school.references import without_teachers
from engine.errors import InputError
from engine.matching.names import with_subjects_spelled
from engine.model import School
from engine.problem.staffing import staffing_mistakes
from engine.problem.usual_rules import with_contracts_priced
from engine.problem.vacancies import filled_vacancies, staffed_subjects, vacancies, with_vacancy_rule


def checked(old: School, new: School) -> School:
    """The new school, with its teachers' subjects spelled as its courses have them.

    It loses the vacancies that the edit fills, and its contracts get a price once the solver is to aim at them.
    Raises InputError for a mistake in its staffing that the old one did not have.
    """
    if any(x.subjects for x in new.teachers):
        teachers = with_subjects_spelled(new.teachers, new.courses)
        new = new if teachers == new.teachers else replace(new, teachers=teachers)
    new = with_contracts_priced(old, _without_filled_vacancies(old, new))
    found = dict.fromkeys(x.mistake for x in staffing_mistakes(new))
    known = {x.mistake for x in staffing_mistakes(old)} if found else set()
    if mistakes := [mistake for mistake in found if mistake not in known]:
        raise InputError(mistakes)
    return new


def _without_filled_vacancies(old: School, new: School) -> School:
    """One that is renamed is a teacher now, whose lessons have no price."""
    if not (before := set(vacancies(old))):
        return new
    gained = staffed_subjects(new) - staffed_subjects(old)
    filled = [x for x in filled_vacancies(new) if x in before and not gained.isdisjoint(new.teacher_named[x].subjects)]
    if not filled and before.issubset(vacancies(new)):
        return new
    return with_vacancy_rule(without_teachers(new, filled))


def uses_staffing(school: School) -> bool:
    """Whether any teacher has subjects or a load, or any course a choice or a workload."""
    stated = any(x.subjects or (x.load, x.max_load) != (None, None) for x in school.teachers)
    return stated or any(x.choose_teacher or x.workload is not None for x in school.courses)
