"""Gathers who meets whom in each period, from pages that each tell a part of it.

A class's page does not name the teacher of a joint lesson. So the teachers' pages are read first, then the rooms' for
teachers who have no page, and last the classes' for whatever is still missing.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from engine.formats.optivum.pages import Mention, PageEntry
from engine.formats.optivum.site import CLASS, ROOM, TEACHER, Site
from engine.formats.optivum.site_names import SiteNames
from engine.formats.published import Group

_NO_ROOM = "@"
_NUMBERED_GROUPS = re.compile(r"\d+/\d*(?:,\d+/\d*)*")

Time = tuple[int, int]
"""A day's column, and a period's number."""


@dataclass(eq=False)
class PageMeeting:
    subject: str
    teachers: set[str]
    groups: set[Group]
    rooms: tuple[str, ...]
    joint_code: str = ""


class SiteMeetings:
    """`at` has the meetings of each time, and `bookings` the times of the free text on each kind of page, by name.

    `disputed` has the classes and times whose page shows a lesson that its teacher's page does not.
    """

    def __init__(self, site: Site) -> None:
        self._site = site
        self.names_of = {kind: SiteNames(pages, teachers=kind == TEACHER) for kind, pages in site.pages.items()}
        self._with_pages = set(self.names_of[TEACHER].of_page.values())
        self.at: dict[Time, list[PageMeeting]] = defaultdict(list)
        self.bookings: dict[str, dict[str, set[Time]]] = {kind: defaultdict(set) for kind in site.pages}
        self.disputed: list[tuple[str, Time]] = []
        for name, time, entry, _ in self._entries(TEACHER):
            self._add(time, PageMeeting(entry.subjects[0].text, {name}, self._groups(entry), self._rooms(entry)))
        for name, time, entry, _ in self._entries(ROOM):
            self._add_from_room(
                time, PageMeeting(entry.subjects[0].text, self._teachers(entry), self._groups(entry), (name,))
            )
        known = [meeting for meetings in self.at.values() for meeting in meetings]
        self._subjects = {meeting.subject for meeting in known}
        self._labels = {group.label for meeting in known for group in meeting.groups}
        for name, time, entry, shared in self._entries(CLASS):
            self._add_from_class(name, time, entry, shared)

    def _entries(self, kind: str) -> Iterator[tuple[str, Time, PageEntry, bool]]:
        """Each lesson on each page, and whether it shares its cell."""
        for key, page in self._site.pages[kind].items():
            name = self.names_of[kind].of_page[key]
            for time, entries in page.cells.items():
                lessons = [entry for entry in entries if entry.subjects]
                if not lessons:
                    self.bookings[kind][name].add(time)
                yield from ((name, time, entry, len(lessons) > 1) for entry in lessons)

    def _add(self, time: Time, new: PageMeeting) -> None:
        """One subject in one room is one meeting if it has the same teachers, or the same pupils."""
        for old in self.at[time]:
            same_teachers = old.teachers == new.teachers and bool(new.teachers or new.rooms or new.joint_code)
            same_people = same_teachers or (old.groups == new.groups and bool(new.groups and new.rooms))
            if same_people and (old.subject, old.rooms, old.joint_code) == (new.subject, new.rooms, new.joint_code):
                old.teachers |= new.teachers
                old.groups |= new.groups
                return
        self.at[time].append(new)

    def _add_from_room(self, time: Time, new: PageMeeting) -> None:
        if new.teachers:
            new.teachers -= self._with_pages
            missing = bool(new.teachers)
        else:
            missing = not any((old.subject, old.rooms) == (new.subject, new.rooms) for old in self.at[time])
        if missing:
            self._add(time, new)

    def _add_from_class(self, name: str, time: Time, entry: PageEntry, shared: bool) -> None:
        subject, labels = self._subject_and_labels(entry.subjects[0], shared)
        teachers, rooms = self._teachers(entry), self._rooms(entry)
        for old in self.at[time]:
            own = {group.label for group in old.groups if group.class_name == name}
            if own and (teachers <= old.teachers if teachers else old.subject == subject and own >= set(labels)):
                return
        if teachers and teachers <= self._with_pages:
            self.disputed.append((name, time))
        else:
            self._add(time, PageMeeting(subject, teachers, {Group(name, x) for x in labels}, rooms, entry.joint_code))

    def _subject_and_labels(self, mention: Mention, shared: bool) -> tuple[str, tuple[str, ...]]:
        """On a class's page the label may be glued to the subject, which can have hyphens of its own."""
        if mention.labels != ("",) or mention.text in self._subjects:
            return mention.text, mention.labels
        subject, _, label = mention.text.rpartition("-")
        likely = shared or subject in self._subjects or label in self._labels or _NUMBERED_GROUPS.fullmatch(label)
        if subject.strip() and label and likely:
            return subject.strip(), Mention(subject, tail=f"-{label}").labels
        return mention.text, ("",)

    def _teachers(self, entry: PageEntry) -> set[str]:
        return set(map(self.names_of[TEACHER].name, entry.teachers))

    def _rooms(self, entry: PageEntry) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.names_of[ROOM].name(x) for x in entry.rooms if x.text != _NO_ROOM))

    def _groups(self, entry: PageEntry) -> set[Group]:
        return {Group(self.names_of[CLASS].name(x), label) for x in entry.classes for label in x.labels}
