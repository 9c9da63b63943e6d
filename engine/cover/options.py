"""Every way of dealing with each lesson that is hit. Which of them go together is left to `best_day.py`."""

from collections import Counter
from collections.abc import Iterator

from engine.cover import prices
from engine.cover.day import CoverDay, DayLesson
from engine.cover.edges import cost_of_emptying, moves
from engine.cover.merges import merges
from engine.cover.option import Booking, CoverOption
from engine.cover.records import Arrangement
from engine.cover.substitutes import Substitutes
from engine.wording import listed


def options_of(day: CoverDay, covered: Counter[str]) -> dict[DayLesson, list[CoverOption]]:
    """The options of each lesson that is hit, the cheapest first."""
    moving = {lesson: list(moves(day, lesson)) for lesson in day.hit if not lesson.pupils_away}
    substitutes = Substitutes(day, covered, {x.empties for own in moving.values() for x in own if x.empties})
    found = {}
    for lesson in day.hit:
        if lesson.pupils_away:
            found[lesson] = [_class_away(lesson)]
            continue
        own = [*_without_a_substitute(day, lesson), *moving[lesson], *merges(day, lesson), *substitutes.options(lesson)]
        found[lesson] = sorted(own, key=lambda option: option.cost)
    return found


def _class_away(lesson: DayLesson) -> CoverOption:
    freed = f", which frees {listed(lesson.present)}" if lesson.present else ""
    reason = f"the pupils are away{freed}"
    return CoverOption(lesson, Arrangement(lesson.meeting, lesson.absent, "cancel", pupils="away", reason=reason), 0)


def _without_a_substitute(day: CoverDay, lesson: DayLesson) -> Iterator[CoverOption]:
    """The co-teacher alone; or else a cancellation, where it can be at an edge, and leaving the lesson open."""
    meeting = lesson.meeting
    left_open = Arrangement(meeting, lesson.absent, "open", rooms=meeting.rooms)
    if lesson.present:
        alone = left_open._replace(action="co-teacher", by=lesson.present[0], reason="is its other teacher")
        yield CoverOption(lesson, alone, prices.CO_TEACHER)
        return
    yield CoverOption(lesson, left_open, prices.OPEN * meeting.length)
    if (cost := cost_of_emptying(day, lesson)) is not None:
        cancelled = Arrangement(meeting, lesson.absent, "cancel")
        yield CoverOption(lesson, cancelled, cost, gives_up=(Booking("move", lesson, meeting.period),), empties=lesson)
