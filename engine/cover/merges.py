"""Putting two groups together, under the teacher of one of them."""

from collections.abc import Iterator

from engine.cover import prices
from engine.cover.day import CoverDay, DayLesson
from engine.cover.option import Booking, CoverOption
from engine.cover.records import Arrangement
from engine.model.catalogue.shapes import Edge


def merges(day: CoverDay, lesson: DayLesson) -> Iterator[CoverOption]:
    """The pupils join another group of their class, in a room that holds both."""
    school, meeting = day.school, lesson.meeting
    if lesson.present or not lesson.cohorts:
        return
    own_classes = {cohort.owner for cohort in lesson.cohorts}
    # Other programs' files state groups as classes, with a class that includes them.
    sets = (set(school.pupils.of(entry.name)) for entry in school.classes if entry.includes)
    smallest_set = min((cohorts for cohorts in sets if cohorts > lesson.cohorts), key=len, default=set())
    for host in day.in_period[meeting.period]:
        if host.hit or not host.present or not host.cohorts or host.periods.stop < lesson.periods.stop:
            continue
        same_subject = host.meeting.subject == meeting.subject
        same_class = any(cohort.owner in own_classes for cohort in host.cohorts)
        if same_subject:
            may_join = same_class or host.cohorts <= smallest_set
        else:  # Pupils may have opted out of a subject that is kept to the edge of the day.
            may_join = same_class and not any(isinstance(rule.shape, Edge) for rule in day.hard_rules(host))
        if may_join and (rooms := _rooms_for_merge(day, host, lesson)) is not None:
            reason = f"has the other group then, for {host.meeting.subject}"
            merged = Arrangement(meeting, lesson.absent, "merge", host.present[0], host.meeting, rooms, reason=reason)
            cost = prices.MERGED if same_subject else prices.MERGED_WITH_ANOTHER_SUBJECT
            takes = tuple(Booking("lesson", host, period) for period in lesson.periods)
            yield CoverOption(lesson, merged, cost * meeting.length, takes)


def _rooms_for_merge(day: CoverDay, host: DayLesson, guest: DayLesson) -> tuple[str, ...] | None:
    school = day.school
    size = sum(school.size_of(school.courses[x.standing.course]) for x in (host, guest))
    may_go_over = guest.meeting.rooms and host.periods == guest.periods
    for rooms in (host.meeting.rooms, guest.meeting.rooms) if may_go_over else (host.meeting.rooms,):
        if not rooms or sum(school.room_named[room].capacity or size for room in rooms) >= size:
            return rooms
    return None
