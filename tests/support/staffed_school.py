"""An invented school that leaves its science teachers to be chosen."""

from dataclasses import replace

from engine.formats import parse_school
from engine.model import Place, Plan

TEXT = """\
format = 1
name = "Birch School"

[week]
days = ["Mon", "Tue", "Wed"]
periods = 4

[solver]
workers = 1
seed = 1

[teachers.Ash]
subjects = ["Physics"]
load = 3
max_load = 4

[teachers.Elm]
subjects = ["Physics", "Chemistry"]
load = 5
max_load = 6

[teachers.Oak]

[classes.1a]
[classes.1b]

[[lessons]]
subject = "Physics"
class = "1a"
hours = 3
choose_teacher = true

[[lessons]]
subject = "Physics"
class = "1b"
hours = 3
choose_teacher = true

[[lessons]]
subject = "Chemistry"
class = "1a"
hours = 2
choose_teacher = true

[[lessons]]
subject = "Art"
class = "1b"
teacher = "Oak"
hours = 1
"""
SCHOOL = parse_school(TEXT)
PLACES = (
    *(Place(day, 0, teacher="Ash") for day in range(3)),
    *(Place(day, 0, teacher="Elm") for day in range(3)),
    *(Place(day, 1, teacher="Elm") for day in range(2)),
    Place(0, 1),
)
"""Valid, and everyone has just her contract."""
PLAN = Plan(SCHOOL.lessons, PLACES)


def with_teachers(school=SCHOOL, **changes):
    """`with_teachers(Ash={"load": 2})`."""
    return replace(school, teachers=tuple(replace(x, **changes.get(x.name, {})) for x in school.teachers))


def with_rules(*rules, school=SCHOOL):
    return replace(school, rules=rules)
