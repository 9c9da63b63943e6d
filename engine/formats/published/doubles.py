"""Finds the doubles and longer blocks, for files that list only single periods."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from engine.formats.published.records import PublishedCourse, PublishedMeeting
from engine.grouping import grouped
from engine.model import Slot


def join_periods(courses: Iterable[PublishedCourse]) -> None:
    """Makes one meeting of each run of periods in the same rooms. The courses of a band are all cut alike."""
    for band in grouped((x.band or x, x) for x in courses).values():
        rooms_at: dict[Slot | None, set[Hashable]] = defaultdict(set)
        for course in band:
            for meeting in course.meetings:
                rooms_at[meeting.start].add((course, frozenset(meeting.rooms)))
        for course in band:
            joined: list[PublishedMeeting] = []
            for meeting in sorted(course.meetings, key=lambda meeting: meeting.start or (-1, -1)):
                if joined and follows(meeting, last := joined[-1]) and rooms_at[last.start] == rooms_at[meeting.start]:
                    joined[-1] = last._replace(length=last.length + meeting.length)
                else:
                    joined.append(meeting)
            course.meetings = joined


def follows(later: PublishedMeeting, earlier: PublishedMeeting) -> bool:
    """Whether one meeting begins just as the other ends, in the same weeks."""
    if not earlier.start or (later.weeks, later.terms) != (earlier.weeks, earlier.terms):
        return False
    return later.start == (earlier.start.day, earlier.start.period + earlier.length)
