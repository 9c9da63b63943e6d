"""Vacancies: teachers who stand for the subjects that nobody has, so that a school can be opened and planned."""

import re
from collections.abc import Iterator
from dataclasses import replace
from math import ceil
from zlib import crc32

from engine.grouping import grouped
from engine.model import Course, Lesson, Plan, Rule, School, Selector, Teacher
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import Placement
from engine.problem.staffing import course_hours

VACANCY_RULE = "No lesson is left to a vacancy"
_PREFIX = "Vacancy: "
_HOURS_OF_A_POST = 20
_LONGEST = 60
"""Of a subject in a name, which has a limit too."""
_RULE = Rule(kind_of(Placement("teacher", wanted=False)), weight=500, name=VACANCY_RULE)
"""It outweighs a load that is far over its contract, so anyone who gains the subject is given its lessons."""
_UNDECIDED = re.compile(r"\?+|tb[acd]", re.IGNORECASE)


def is_vacancy(name: str) -> bool:
    return name.startswith(_PREFIX)


def vacancies(school: School) -> list[str]:
    return [teacher.name for teacher in school.teachers if is_vacancy(teacher.name)]


def vacant_lessons(plan: Plan) -> list[Lesson]:
    """The placed lessons that have a vacancy for a teacher, be it chosen or fixed."""
    return [lesson for lesson, _ in plan.placed() if any(map(is_vacancy, lesson.teachers))]


def with_open_choice(course: Course) -> Course:
    """The course with a teacher to choose, if a name such as "?" holds her place."""
    named = tuple(name for name in course.teachers if not _UNDECIDED.fullmatch(name))
    return course if named == course.teachers else replace(course, teachers=named, choose_teacher=True)


def staffed_subjects(school: School) -> set[str]:
    return {subject for teacher in school.teachers if not is_vacancy(teacher.name) for subject in teacher.subjects}


def unstaffed_courses(school: School) -> list[int]:
    """The positions of the courses that leave their teacher to be chosen, and have nobody but vacancies to choose."""
    choices = ((at, school.candidates(x)) for at, x in enumerate(school.courses) if x.choose_teacher is True)
    return [at for at, names in choices if school.courses[at].enabled and all(map(is_vacancy, names or ()))]


def vacant_subjects(school: School) -> list[str]:
    return list(dict.fromkeys(school.courses[at].subject for at in unstaffed_courses(school)))


def with_vacancies(school: School) -> School:
    """The school with vacancies for the subjects that need them, and a rule that prices their lessons."""
    hours = course_hours(school)
    needs = grouped((school.courses[at].subject, hours.get(at, 0)) for at in unstaffed_courses(school))
    wanted = (post for subject, own in needs.items() for post in _posts(subject, sum(own)))
    added = tuple(post for post in wanted if post.name not in school.teacher_named)
    return with_vacancy_rule(replace(school, teachers=(*school.teachers, *added)) if added else school)


def with_vacancy_rule(school: School) -> School:
    """The school with a rule that prices the lessons of its vacancies, and of nobody else."""
    posts = [x for x in school.teachers if is_vacancy(x.name) and x.subjects]
    old = next((rule for rule in school.stated_rules if rule.name == _RULE.name), None)
    if not posts and not old:
        return school
    taught = {course.subject for course in school.courses}
    subjects = tuple(dict.fromkeys(subject for post in posts for subject in post.subjects if subject in taught))
    new = replace(old or _RULE, selector=Selector(subjects=subjects), by=tuple(post.name for post in posts))
    rules = (*(rule for rule in school.stated_rules if rule is not old), *([new] if subjects else []))
    return school if new == old else replace(school, rules=rules)


def filled_vacancies(school: School) -> list[str]:
    """The vacancies that no course needs or names."""
    lacking = {school.courses[at].subject for at in unstaffed_courses(school)}
    lists = (x.choose_teacher for x in school.courses if isinstance(x.choose_teacher, tuple))
    named = {name for course in school.courses for name in course.teachers}.union(*lists)
    posts = (x for x in school.teachers if is_vacancy(x.name) and x.subjects)
    return [x.name for x in posts if lacking.isdisjoint(x.subjects) and x.name not in named]


def _posts(subject: str, hours: float) -> Iterator[Teacher]:
    """As many as could teach these hours, since a vacancy too is in one place at a time."""
    short = subject if len(subject) <= _LONGEST else f"{subject[: _LONGEST - 10]}… {crc32(subject.encode()):x}"
    for number in range(1, max(1, ceil(hours / _HOURS_OF_A_POST)) + 1):
        yield Teacher(f"{_PREFIX}{short}" + f" ({number})" * (number > 1), subjects=(subject,))
