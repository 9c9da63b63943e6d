"""What the thesis has no gene for, settled once before a run: doubles, weeks, further rooms and teachers."""

from collections import Counter
from collections.abc import Hashable, Mapping

from engine.model import Lesson, Place, School
from engine.model.needs import one_for_each
from engine.problem import scope_of
from engine.problem.staffing import first_staffing
from engine.thesis_models import Extras, assignment


def lessons_to_place(school: School, pins: Mapping[int, Place]) -> list[Lesson]:
    """In the thesis's order."""
    left_out = scope_of(school).unused_with_fewest_doubles(pins).union(pins)
    return [lesson for lesson in assignment(school) if lesson.number not in left_out]


def extras_for(school: School, lessons: list[Lesson], pins: Mapping[int, Place]) -> dict[int, Extras]:
    """Each lesson in turn gets the week in which its people have least, and the further rooms that have least."""
    pinned = {n: place.teacher for n, place in pins.items() if place.teacher in (school.lessons[n].candidates or ())}
    staffing = first_staffing(school, {school.lessons[n].course: name for n, name in pinned.items() if name})
    found = {
        number: Extras(place.week, place.more_rooms, pinned.get(number) or staffing.get(school.lessons[number].course))
        for number, place in pins.items()
    }
    load: Counter[Hashable] = Counter()
    for lesson in lessons:
        if not lesson.alternating:
            for own in lesson.weeks:
                load.update(dict.fromkeys(_in_week(school, lesson, own), lesson.length))
    for lesson in lessons:
        turns = scope_of(school).in_different_weeks.get(lesson.course, ())
        taken = {found[number].week for number in turns if number in found}
        weeks = (week for week in school.week_choices(lesson) if week is None or week not in taken)
        week = min(weeks, key=lambda x: sum(load[key] for key in _in_week(school, lesson, x)))
        found[lesson.number] = extras = Extras(week, _further_rooms(school, lesson, load), staffing.get(lesson.course))
        load.update(dict.fromkeys((*_in_week(school, lesson, week), *extras.more_rooms), lesson.length))
    return found


def _in_week(school: School, lesson: Lesson, week: str | None) -> list[Hashable]:
    return [(person, week) for person in scope_of(school).people_in(lesson)] if week else []


def _further_rooms(school: School, lesson: Lesson, load: Counter[Hashable]) -> tuple[str, ...]:
    """They leave a first room over. There are none if that cannot be done."""
    first, *further = scope_of(school).room_needs(lesson)
    if not further:
        return ()
    needs = [need.candidates for need in (*further, first) if need.required]
    return (one_for_each(sorted(school.room_named, key=load.__getitem__), needs) or ())[: len(further)]
