"""What every edited school must pass, so that it can be saved and opened again."""

from dataclasses import replace

from engine.errors import InputError
from engine.matching.names import with_subjects_spelled
from engine.model import School
from engine.problem.staffing import staffing_mistakes


def checked(old: School, new: School) -> School:
    """The new school, with its teachers' subjects spelled as its courses have them.

    Raises InputError for a mistake in its staffing that the old one did not have.
    """
    if any(x.subjects for x in new.teachers):
        teachers = with_subjects_spelled(new.teachers, new.courses)
        new = new if teachers == new.teachers else replace(new, teachers=teachers)
    found = dict.fromkeys(x.mistake for x in staffing_mistakes(new))
    known = {x.mistake for x in staffing_mistakes(old)} if found else set()
    if mistakes := [mistake for mistake in found if mistake not in known]:
        raise InputError(mistakes)
    return new


def uses_staffing(school: School) -> bool:
    """Whether any teacher has subjects or a load, or any course a choice or a workload."""
    stated = any(x.subjects or (x.load, x.max_load) != (None, None) for x in school.teachers)
    return stated or any(x.choose_teacher or x.workload is not None for x in school.courses)
