"""Reads an Optivum site as a published timetable."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from pathlib import Path

from engine.formats.common.limits import MAX_DAYS, MAX_LESSONS, MAX_PERIODS, check_limit
from engine.formats.format import Loaded, ReadOptions
from engine.formats.optivum.meetings import Meeting, Meetings, Time
from engine.formats.optivum.rooms import offer_usual_rooms
from engine.formats.optivum.site import CLASS, ROOM, TEACHER, Site
from engine.formats.published import (
    Block,
    Group,
    Published,
    Teaching,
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
        self._meetings = Meetings(site)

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
            teachings=self._teachings(names[CLASS]),
            rules=list(self._other_duties()),
            notes=[*self._site.notes, *self._notes()],
        )

    def _teachings(self, classes: list[str]) -> list[Teaching]:
        """All the meetings with one subject, the same teachers and the same groups are one teaching."""
        teachings: dict[Hashable, Teaching] = {}
        at_once: dict[tuple[Time, Group], set[Teaching]] = defaultdict(set)
        for time, meetings in sorted(self._meetings.at.items()):
            for x in meetings:
                who = x.subject, tuple(sorted(x.teachers)), tuple(sorted(x.groups))
                teaching = teachings.setdefault((who, x.joint_code), Teaching(*who))
                teaching.blocks.append(Block(self._slot(time), 1, x.rooms))
                for group in x.groups:
                    at_once[time, group].add(teaching)
        # One label twice at once is two sets of pupils, whom only their teachers tell apart.
        for group, teaching in {(g, x) for (_, g), xs in at_once.items() if g.label and len(xs) > 1 for x in xs}:
            own = group._replace(label=clean(f"{group.label} {' '.join(teaching.teachers) or teaching.subject}"))
            teaching.groups = tuple(own if x == group else x for x in teaching.groups)
        join_periods(teachings.values())
        offer_usual_rooms(list(teachings.values()))
        order = {name: position for position, name in enumerate(classes)}
        return sorted(teachings.values(), key=lambda x: ([order[name] for name, _ in x.groups], x.subject, x.groups))

    def _slot(self, time: Time) -> Slot:
        return Slot(time[0], self._periods[time[1]])

    def _booked(self, kind: str, name: str) -> frozenset[Slot]:
        """The times with free text on someone's page, and no lesson of theirs on any page."""
        times = self._meetings.bookings[kind].get(name, ())
        return frozenset(self._slot(x) for x in times if not any(name in _those(kind, m) for m in self._meetings.at[x]))

    def _other_duties(self) -> Iterator[Rule]:
        """As rules, since an unavailable time would excuse the gap that the school's own count has there."""
        for kind in TEACHER, CLASS:
            busy = {name for meetings in self._meetings.at.values() for x in meetings for name in _those(kind, x)}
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


def _those(kind: str, meeting: Meeting) -> set[str]:
    """The teachers, the classes or the rooms of a meeting."""
    if kind == CLASS:
        return {group.class_name for group in meeting.groups}
    return meeting.teachers if kind == TEACHER else set(meeting.rooms)
