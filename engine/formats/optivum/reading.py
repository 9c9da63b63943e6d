"""Reads an Optivum site as a published timetable."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from pathlib import Path

from engine.files.limits import MAX_DAYS, MAX_LESSONS, MAX_PERIODS, check_limit
from engine.formats.format import Loaded, ReadOptions
from engine.formats.optivum.meetings import PageMeeting, SiteMeetings, Time
from engine.formats.optivum.rooms import offer_usual_rooms
from engine.formats.optivum.site import CLASS, ROOM, TEACHER, Site
from engine.formats.published import (
    Group,
    Published,
    PublishedCourse,
    PublishedMeeting,
    build,
    clean,
    day_names,
    join_periods,
    period_name,
)
from engine.model import Room, Rule, SchoolClass, Selector, Slot, Teacher, Week
from engine.wording import counted, listed

_MOST_AT_ONCE = 2_000
"""Entries of one period, on all pages together. Each is compared with the others."""


def read_optivum(path: Path, options: ReadOptions) -> Loaded:
    return build(_OptivumReader(Site(path, options.encoding)).read(), bare=options.bare)


class _OptivumReader:
    def __init__(self, site: Site) -> None:
        self._site = site
        pages = site.every_page()
        bells = dict(sorted({number: x for page in reversed(pages) for number, x in page.bells.items()}.items()))
        entries: Counter[Time] = Counter()
        for page in pages:
            entries.update({time: len(cell) for time, cell in page.cells.items()})
        headings = max((page.days for page in pages if page.bells), key=len)
        days = max(len(headings), *(day + 1 for day, _ in entries))
        check_limit(days, MAX_DAYS, "days", file=site.file)
        check_limit(len(bells), MAX_PERIODS, "periods", file=site.file)
        check_limit(entries.total(), 3 * MAX_LESSONS, "entries on the pages", file=site.file)
        check_limit(max(entries.values()), _MOST_AT_ONCE, "entries for one period", file=site.file)
        periods = tuple(period_name(*bell) for bell in bells.items())
        self._week = Week(day_names(days, headings), periods, first_period=min(1, *bells))
        self._periods = {number: position for position, number in enumerate(bells)}
        self._meetings = SiteMeetings(site)

    def read(self) -> Published:
        names = {kind: known.names for kind, known in self._meetings.names_of.items()}
        return Published(
            file=self._site.file,
            name=self._site.every_page()[0].school,
            language="pl",
            week=self._week,
            teachers=[Teacher(name) for name in names[TEACHER]],
            classes=[SchoolClass(name) for name in names[CLASS]],
            rooms=[Room(name, self._booked(ROOM, name)) for name in names[ROOM]],
            courses=self._courses(names[CLASS]),
            rules=list(self._other_duties()),
            notes=[*self._site.notes, *self._notes()],
        )

    def _courses(self, classes: list[str]) -> list[PublishedCourse]:
        """All the meetings with one subject, the same teachers and the same groups are one course."""
        courses: dict[Hashable, PublishedCourse] = {}
        at_once: dict[tuple[Time, Group], set[PublishedCourse]] = defaultdict(set)
        for time, meetings in sorted(self._meetings.at.items()):
            for x in meetings:
                who = x.subject, tuple(sorted(x.teachers)), tuple(sorted(x.groups))
                course = courses.setdefault((who, x.joint_code), PublishedCourse(*who))
                course.meetings.append(PublishedMeeting(self._slot(time), 1, x.rooms))
                for group in x.groups:
                    at_once[time, group].add(course)
        # One label twice at once is two sets of pupils, whom only their teachers tell apart.
        for group, course in {(g, x) for (_, g), xs in at_once.items() if g.label and len(xs) > 1 for x in xs}:
            own = group._replace(label=clean(f"{group.label} {' '.join(course.teachers) or course.subject}"))
            course.groups = tuple(own if x == group else x for x in course.groups)
        join_periods(courses.values())
        offer_usual_rooms(list(courses.values()))
        order = {name: position for position, name in enumerate(classes)}
        return sorted(courses.values(), key=lambda x: ([order[name] for name, _ in x.groups], x.subject, x.groups))

    def _slot(self, time: Time) -> Slot:
        return Slot(time[0], self._periods[time[1]])

    def _booked(self, kind: str, name: str) -> frozenset[Slot]:
        """The times with free text on someone's page, and no lesson of theirs on any page."""
        times = self._meetings.bookings[kind].get(name, ())
        free = (x for x in times if not any(name in _names_in(kind, meeting) for meeting in self._meetings.at[x]))
        return frozenset(map(self._slot, free))

    def _other_duties(self) -> Iterator[Rule]:
        """As rules, since an unavailable time would excuse the gap that the school's own count has there."""
        for kind in TEACHER, CLASS:
            busy = {name for meetings in self._meetings.at.values() for x in meetings for name in _names_in(kind, x)}
            for name in self._meetings.bookings[kind]:
                if name in busy and (times := self._booked(kind, name)):
                    selector = Selector(teachers=(name,)) if kind == TEACHER else Selector(classes=(name,))
                    yield Rule("avoid-times", selector, name="Other duties", times=times)

    def _notes(self) -> Iterator[str]:
        meetings = self._meetings
        if booked := sum(len(self._booked(kind, name)) for kind, names in meetings.bookings.items() for name in names):
            yield f"Kept clear of lessons, as the pages have notes or bookings there: {counted(booked, 'period')}."
        if meetings.disputed:
            where = listed(
                dict.fromkeys(f"{x} at {self._week.label(self._slot(time))}" for x, time in meetings.disputed)
            )
            yield f"The classes' pages have lessons that their teachers' pages lack, which are left out: {where}."
        if unknown := sum(not x.teachers for found in meetings.at.values() for x in found):
            yield f"No page names the teacher of {counted(unknown, 'period')}, who may get booked twice."


def _names_in(kind: str, meeting: PageMeeting) -> set[str]:
    """The teachers, the classes or the rooms of a meeting."""
    if kind == CLASS:
        return {group.class_name for group in meeting.groups}
    return meeting.teachers if kind == TEACHER else set(meeting.rooms)
