"""What the thesis has no gene for, settled once before a run: doubles, weeks of the cycle and further rooms."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping

from engine.model import Lesson, Place, School
from engine.model.more_rooms import in_order_of
from engine.problem import scope_of
from engine.thesis_models import Extras, assignment


def lessons_to_place(school: School, pins: Mapping[int, Place]) -> list[Lesson]:
    """In the thesis's order. A course gets the fewest doubles with which each of its blocks can have its own day."""
    scope, left_out = scope_of(school), set(pins)
    left_out.update(other for number in pins for other in school.lessons[number].alternatives)
    doubles: dict[int, list[Lesson]] = defaultdict(list)
    for lesson in school.lessons:
        if lesson.optional and lesson.number not in left_out:
            doubles[lesson.course].append(lesson)
    for course, choices in doubles.items():
        blocks = [school.lessons[number] for number in scope.kept_apart.get(course, ())]
        count = sum(-(block.number in pins) if block.optional else 1 for block in blocks)
        excess = count - len(scope.open_days(block.number for block in blocks))
        for at, double in enumerate(choices):
            left_out.update(double.alternatives if at < excess else [double.number])
    return [lesson for lesson in assignment(school) if lesson.number not in left_out]


def extras_for(school: School, lessons: list[Lesson], pins: Mapping[int, Place]) -> dict[int, Extras]:
    """Each lesson in turn gets the week in which its people have least, and the further rooms that have least."""
    found = {number: Extras(place.week, place.more_rooms) for number, place in pins.items()}
    load: Counter[Hashable] = Counter()
    for lesson in lessons:
        if not lesson.alternating:
            for own in lesson.weeks:
                load.update(dict.fromkeys(_in_week(school, lesson, own), lesson.length))
    for lesson in lessons:
        turns = scope_of(school).taking_turns.get(lesson.course, ())
        taken = {found[number].week for number in turns if number in found}
        weeks = (week for week in school.week_choices(lesson) if week is None or week not in taken)
        week = min(weeks, key=lambda x: sum(load[key] for key in _in_week(school, lesson, x)))
        found[lesson.number] = extras = Extras(week, _further_rooms(school, lesson, load))
        load.update(dict.fromkeys((*_in_week(school, lesson, week), *extras.more_rooms), lesson.length))
    return found


def _in_week(school: School, lesson: Lesson, week: str | None) -> list[Hashable]:
    return [(person, week) for person in scope_of(school).people_in(lesson)] if week else []


def _further_rooms(school: School, lesson: Lesson, load: Counter[Hashable]) -> tuple[str, ...]:
    """They leave a first room over. There are none if that cannot be done."""
    if not school.also_rooms(lesson):
        return ()
    scope = scope_of(school)
    further, first = scope.allowed_more_rooms(lesson), scope.allowed_rooms(lesson)
    needs = further if None in first else (*further, tuple(filter(None, first)))
    return (in_order_of(sorted(school.room_named, key=load.__getitem__), needs) or ())[: len(further)]
