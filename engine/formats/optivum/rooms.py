"""Which other rooms a lesson could have. The pages say only which it has."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from engine.formats.published import PublishedCourse


def offer_usual_rooms(courses: Sequence[PublishedCourse]) -> None:
    """A lesson may have any room in which its teachers teach its subject.

    Sizes are unknown, so a whole class gets only a room that a whole class is seen in.
    """
    usual: dict[Hashable, dict[str, None]] = defaultdict(dict)
    large: set[str] = set()
    for course in courses:
        rooms = [meeting.rooms[0] for meeting in course.meetings if len(meeting.rooms) == 1]
        usual[course.subject, course.teachers] |= dict.fromkeys(rooms)
        large.update(rooms if _has_whole_class(course) else ())
    for course in courses:
        if course.teachers and all(meeting.rooms for meeting in course.meetings):
            rooms = [x for x in usual[course.subject, course.teachers] if x in large or not _has_whole_class(course)]
            course.rooms = tuple(rooms)


def _has_whole_class(course: PublishedCourse) -> bool:
    return len(course.groups) > 1 or not all(group.label for group in course.groups)
