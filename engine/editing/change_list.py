"""The changes between two plans, in words: what, from where, to where, and who is affected."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.matching.changes import Change, changes, other_teachers
from engine.matching.entries import carry_over
from engine.matching.stored_meeting import stored_meetings
from engine.model import Lesson, Place, Plan, School
from engine.wording import Template, counted, listed, tr

HEADINGS = ("Lesson", "From", "To", "Affects")
_WITH_ROOMS = Template("{time}, room {rooms}")
Teams = Mapping[int, tuple[str, ...]]
"""For some lessons, by number, their teachers."""


class PlaceWording(NamedTuple):
    time: str
    rooms: str = ""
    teachers: str = ""

    def in_full(self, with_rooms: Template = _WITH_ROOMS) -> str:
        text = with_rooms(time=self.time, rooms=self.rooms) if self.rooms else self.time
        return tr("{clauses}", clauses=(text, self.teachers)) if self.teachers else text


class ChangeLine(NamedTuple):
    """One change. `before` and `after` read 'Tue 3-4, room 101', or 'not placed'.

    `former` are the teachers that the lesson had, if it has others now. It may then be just where it was.
    """

    change: Change
    old: PlaceWording
    new: PlaceWording
    former: tuple[str, ...] | None = None

    @property
    def before(self) -> str:
        return self.old.in_full()

    @property
    def after(self) -> str:
        return self.new.in_full()

    @property
    def affected(self) -> tuple[str, ...]:
        lesson = self.change.lesson
        return *lesson.classes, *dict.fromkeys((*(self.former or ()), *lesson.teachers))

    @property
    def cells(self) -> tuple[str, str, str, str]:
        """The texts under `HEADINGS`."""
        return self.change.lesson.subject, self.before, self.after, ", ".join(self.affected)


def change_list(school: School, old: Plan, new: Plan, teams: tuple[Teams, Teams] | None = None) -> list[ChangeLine]:
    """Moves first, since they upset people most; then new lessons; then new rooms and teachers. Each in order of time.

    `teams` has the teachers of the old and of the new plan, where those are not the school's. Without it, the old plan
    tells its own, if it was made for an earlier version of the school.
    """
    was, now = teams or ({} if old.lessons == school.lessons else other_teachers(school, stored_meetings(old)), {})
    found = {change.lesson.number: change for change in changes(school, old, new)}
    formers = {}
    choosing = any(change.lesson.candidates for change in found.values())
    for lesson, place in carry_over(new, school).placed() if was or now or choosing else ():
        change = found.get(lesson.number, Change(lesson, place, place))
        former = was.get(
            lesson.number, school.lessons[lesson.number].with_chosen((change.before or place).teacher).teachers
        )
        present = now.get(lesson.number, lesson.teachers)
        if set(former) != set(present) and change.before:
            formers[lesson.number] = former
            found[lesson.number] = change._replace(lesson=lesson._replace(teachers=present))

    def order(change: Change) -> tuple[bool, bool, list[tuple[int, int]]]:
        return not change.moved, change.before is not None, [x.start for x in (change.before, change.after) if x]

    return [_line(school, x, formers.get(x.lesson.number)) for x in sorted(found.values(), key=order)]


def summary(school: School, lines: Sequence[ChangeLine]) -> str:
    """'2 lessons moved and 1 in another room. This affects 1a and T01.'"""
    if not lines:
        return "Nothing changed."
    people = affected(school, [line.change.lesson for line in lines], (x for line in lines for x in line.former or ()))
    return f"{tally(lines)}. This affects {listed(people, most=12)}." if people else f"{tally(lines)}."


def tally(lines: Sequence[ChangeLine]) -> str:
    """'2 lessons moved and 1 in another room', or nothing."""
    found = [line.change for line in lines]
    numbers = {
        "moved": sum(bool(x.before and x.after and x.before.time != x.after.time) for x in found),
        "taken out": sum(x.after is None for x in found),
        "newly placed": sum(x.before is None for x in found),
        "in another room": sum(map(has_new_room, found)),
        "with another teacher": sum(line.former is not None for line in lines),
    }
    kinds = [(number, words) for words, number in numbers.items() if number]
    return listed(f"{number if at else counted(number, 'lesson')} {words}" for at, (number, words) in enumerate(kinds))


def has_new_room(change: Change) -> bool:
    """Whether it is in other rooms, and has not moved."""
    return bool(change.before and change.after and change.before.rooms != change.after.rooms) and not change.moved


def affected(school: School, lessons: Sequence[Lesson], teachers: Iterable[str] = ()) -> list[str]:
    """The classes of these lessons, and then their teachers and these others. A class "6" is "class 6"."""
    classes = sorted({school.pupils.class_of(name) for lesson in lessons for name in lesson.classes})
    staff = sorted({name for lesson in lessons for name in lesson.teachers}.union(teachers))
    return [*(f"class {name}" if name.isdecimal() else name for name in classes), *staff]


def _line(school: School, change: Change, former: tuple[str, ...] | None) -> ChangeLine:
    def wording(place: Place | None, teachers: Sequence[str]) -> PlaceWording:
        if place is None:
            return PlaceWording(tr("not placed"))
        time = school.week.label(place.start, change.lesson.length)
        time = tr("{time}, week {week}", time=time, week=place.week) if place.week else time
        return PlaceWording(
            time, " + ".join(place.rooms), "" if former is None else listed(teachers) or tr("no teacher")
        )

    return ChangeLine(
        change, wording(change.before, former or ()), wording(change.after, change.lesson.teachers), former
    )
