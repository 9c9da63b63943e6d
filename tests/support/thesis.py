"""Small schools, and a way to drive the thesis's algorithms step by step."""

from itertools import islice

from engine.algorithms.contract import Task
from engine.algorithms.registry import ALGORITHMS
from engine.model import Course, Plan, Room, School, SchoolClass, Settings, Teacher, Week

CONSTRUCTIVE = ["first-fit", "busiest-first", "greedy"]
GENETIC = ["ga-rows", "ga-lessons"]
ALL_SIX = [*CONSTRUCTIVE, "monte-carlo", *GENETIC]


def lessons(teacher, subject, pupils, hours=1, **more):
    return Course(subject, (teacher,), (pupils,), **{"blocks": (1,) * hours, **more})


def school_of(*courses, days=1, periods=4, rooms=("R1", "R2"), away=None, **more):
    """A school with just the teachers and classes that its courses name. `away` holds their unavailable slots."""

    def named(kind, names):
        return tuple(kind(name, frozenset((away or {}).get(name, ()))) for name in names)

    fields = {
        "week": Week(tuple(f"D{day + 1}" for day in range(days)), tuple(map(str, range(1, periods + 1)))),
        "teachers": named(Teacher, sorted({name for course in courses for name in course.teachers})),
        "classes": named(SchoolClass, sorted({name for course in courses for name in course.classes})),
        "rooms": named(Room, rooms),
        "courses": courses,
    }
    return School(**fields | more)


def plan_of(school, *places):
    return Plan.empty(school).with_places(dict(enumerate(places)))


def task_for(school, *, start=None, keep=None, seed=1, allowance=lambda: 10**9, **settings):
    start = start or Plan.empty(school)
    return Task(school, Settings(**settings), start, keep, seed, 1, lambda: None, allowance, lambda: None)


def each_generation(algorithm, school, **options):
    steps = ALGORITHMS[algorithm].load()(task_for(school, **options))
    return (step.generation for step in steps if step.generation)


def generations(algorithm, school, most=None, **options):
    return list(islice(each_generation(algorithm, school, **options), most))
