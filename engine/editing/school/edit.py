"""What an edit of a school gives, and how a plan follows the names and times that it changes."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from engine.model import Duty, Lesson, Place, Plan, School

Noun = Literal[
    "teacher", "class", "room", "subject", "tag", "room kind", "id", "week", "term", "day", "period", "course", "post"
]


class Renaming(NamedTuple):
    """What some things of one sort are called now; None is for one that is gone. It is plain data, fit to be stored.

    A "day" or a "period" goes by its index. A "course" is a subject, teachers and classes, and gets a new subject.
    """

    noun: Noun
    pairs: tuple[tuple[Any, Any], ...]


class Edit(NamedTuple):
    """The new school, what was done in a few words, and what a plan of the old school needs to follow it."""

    school: School
    label: str
    renamings: tuple[Renaming, ...] = ()


def renamings_of(noun: Noun, names: Mapping[Any, Any]) -> tuple[Renaming, ...]:
    """One renaming, or none if everything is called as it was."""
    pairs = tuple((old, new) for old, new in names.items() if old != new)
    return (Renaming(noun, pairs),) if pairs else ()


def renamed_all(names: Iterable[str], new: Mapping[str, str | None]) -> tuple[str, ...]:
    """The names as they are now, each once, and without those that are gone."""
    return tuple(dict.fromkeys(now for name in names if (now := new.get(name, name)) is not None))


def followed(plan: Plan, renamings: Iterable[Renaming]) -> Plan:
    """The plan in the new names and times, ready for `carry_over`. A lesson whose time is gone loses its place."""
    for noun, pairs in renamings:
        new = dict(pairs)
        places = tuple(x and _place(x, y.length, noun, new) for x, y in zip(plan.places, plan.lessons, strict=True))
        lessons = tuple(_lesson(lesson, noun, new) for lesson in plan.lessons)
        plan = replace(plan, lessons=lessons, places=places).with_pins(plan.pinned)
        plan = plan.with_duties(filter(None, (_duty(duty, noun, new) for duty in plan.duties)))
    return plan


def _lesson(lesson: Lesson, noun: Noun, new: Mapping[Any, Any]) -> Lesson:
    if noun in ("subject", "course"):
        key: Hashable = lesson.subject if noun == "subject" else (lesson.subject, lesson.teachers, lesson.classes)
        return lesson._replace(subject=new.get(key) or lesson.subject)
    if noun == "teacher" and lesson.candidates:
        lesson = lesson._replace(candidates=renamed_all(lesson.candidates, new))
    if field := {"teacher": "teachers", "class": "classes", "week": "weeks", "term": "terms"}.get(noun):
        changes: dict[str, Any] = {field: renamed_all(getattr(lesson, field), new)}
        return lesson._replace(**changes)
    return lesson


def _duty(duty: Duty, noun: Noun, new: Mapping[Any, Any]) -> Duty | None:
    """None for one whose teacher or time is gone."""
    field = {"teacher": "teacher", "post": "post", "day": "day", "period": "after"}.get(noun)
    if field is None or (old := getattr(duty, field)) not in new:
        return duty
    return None if new[old] is None else duty._replace(**{field: new[old]})


def _place(place: Place, length: int, noun: Noun, new: Mapping[Any, Any]) -> Place | None:
    match noun:
        case "room":
            more = tuple(filter(None, (new.get(room, room) for room in place.more_rooms)))
            return place._replace(room=new.get(place.room, place.room), more_rooms=more)
        case "teacher":
            return place._replace(teacher=new.get(place.teacher, place.teacher))
        case "week":
            return place._replace(week=new.get(place.week, place.week))
        case "day":
            day = new.get(place.day, place.day)
            return None if day is None else place._replace(day=day)
        case "period":
            periods = [new.get(period, period) for period in range(place.period, place.period + length)]
            unbroken = periods[0] is not None and periods == list(range(periods[0], periods[0] + length))
            return place._replace(period=periods[0]) if unbroken else None
    return place
