"""A course's hours, rooms and weeks in a few words, for lists and for telling what has changed."""

from engine.model import Course, School
from engine.wording import listed, tr


def hours_of(school: School, course: Course) -> str:
    """'5', '4 (2+2)' or '5 (1-2 doubles)'."""
    hours = f"{round(school.weekly_hours(course), 2):g}"
    if course.doubles:
        return f"{hours} ({'-'.join(map(str, dict.fromkeys(course.doubles)))} doubles)"
    return hours if set(course.blocks) == {1} else f"{hours} ({'+'.join(map(str, course.blocks))})"


def rooms_of(course: Course) -> str:
    """'101 or 102', 'any gym' or 'Hall + Stage'."""
    first = f"any {course.room_kind or ''}".strip() if course.rooms is None else _either(course.rooms) or "none"
    return " + ".join([first, *map(_either, course.also_rooms)])


def weeks_of(school: School, course: Course) -> str:
    """'week A of term II'. It is empty for a course that meets all year."""
    return school.week.type_label(school.week.type_mask(course.weeks, course.terms))


def teachers_of(course: Course) -> str:
    """'Ash', 'Ash and one to choose' or 'one of Elm and Oak'."""
    return listed(filter(None, (*course.teachers, choice_of(course)))) or "no teacher"


def choice_of(course: Course) -> str:
    """It is empty for a course that has no teacher to choose."""
    if isinstance(choice := course.choose_teacher, tuple):
        return tr("one of {names}", names=listed(choice, most=3))
    return tr("one to choose") if choice else ""


def _either(rooms: tuple[str, ...]) -> str:
    return " or ".join(rooms) if len(rooms) <= 3 else f"{rooms[0]}, {rooms[1]} or {len(rooms) - 2} more"
