"""The lists of a FET file: its week, teachers, students, rooms and activities."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from engine.files import limits
from engine.formats.fet.early_versions import IGNORED_TYPES
from engine.formats.fet.name_list import NameList, Remarks
from engine.formats.xml import Node
from engine.model import Room, SchoolClass, Slot, Teacher, Week
from engine.wording import Template, quoted, tr

ANY_NUMBER_OF_PUPILS = 30_000
"""The capacity that FET gives a room until told otherwise."""

_LEVELS = ("Year", "Group", "Subgroup")
_WITHDRAWN = Template("Left out, as FET has withdrawn the type: {things}.")
_UNKNOWN_ID = Template("Passed over in constraints, as no activity has the Id: {things}.")
_UNLISTED = Template("Left out the constraints on what the file does not list: {things}.")


@dataclass(frozen=True)
class Activity:
    """An active activity. It is part number `component`, from 1, of the split activity `group`."""

    id: str
    group: str
    component: int
    subject: str
    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    tags: tuple[str, ...]
    length: int
    size: int


class FetConstraint(NamedTuple):
    """An active constraint. `type` is its tag without "Constraint"; `weight` is None at 100%."""

    type: str
    weight: float | None
    node: Node


def check_count(node: Node, count: int, most: int, what: str) -> None:
    """Stops reading, with the mistakes so far, at more than `most` of something."""
    if count > most:
        node.fail(tr("There are {n:,} {things}.", n=count, things=what), tr("The limit is {most:,}.", most=most))
        node.report.raise_mistakes()


class Source:
    """What a file lists, and the means to read references to it."""

    def __init__(self, root: Node) -> None:
        self.root = root
        self.remarks: Remarks = defaultdict(list)
        self.day_names, self.hour_names = self._times("Day", limits.MAX_DAYS), self._times("Hour", limits.MAX_PERIODS)
        root.report.raise_mistakes()
        self.week = Week(tuple(self.day_names.entries), tuple(self.hour_names.entries))

        self.subject_names = NameList(self.remarks, "subject", root.all("Subjects_List", "Subject"))
        self.tag_names = NameList(self.remarks, "activity tag", root.all("Activity_Tags_List", "Activity_Tag"))
        self.building_names = NameList(self.remarks, "building", root.all("Buildings_List", "Building"))
        self.teacher_names = self._owners("teacher", root.all("Teachers_List", "Teacher"))
        self.room_names = self._owners("room", root.all("Rooms_List", "Room"))
        sets = [node for depth in (1, 2, 3) for node in root.all("Students_List", *_LEVELS[:depth])]
        self.class_names = self._owners("students set", sets)
        self.teachers = [Teacher(name) for name in self.teacher_names.entries]
        self.rooms = {name: self._room(name, node) for name, node in self.room_names.entries.items()}
        virtual = {name: node for name, node in self.room_names.entries.items() if node.flag("Virtual")}
        self.virtual_rooms = {name: self._sets_of_real_rooms(node, virtual) for name, node in virtual.items()}
        self.classes: dict[str, SchoolClass] = {}
        self._levels: dict[str, str] = {}
        for year in root.all("Students_List", "Year"):
            self._add_class(year, _LEVELS[1:])
        self.activities: dict[str, Activity] = {}
        self.inactive: set[str] = set()
        self._add_activities()

    def constraints(self) -> list[FetConstraint]:
        lists = self.root.all("Time_Constraints_List") + self.root.all("Space_Constraints_List")
        found = []
        for node in (node for entries in lists for node in entries.children):
            if (type_ := node.tag.removeprefix("Constraint")) in IGNORED_TYPES:
                self.remarks[_WITHDRAWN].append(node.tag)
            elif node.flag("Active", default=True) and not self._names_unlisted(node):
                stated = node.required("Weight_Percentage")
                percentage = (stated.field().number(0, 100) if stated else None) or 0
                weight = None if percentage == 100 else round(percentage / 100, 12)
                found.append(FetConstraint(type_, weight, node))
        return found

    def ids(self, parent: Node, *tags: str) -> tuple[str, ...]:
        """The active ones among the activities that a constraint names."""
        found = []
        for node in (node for tag in tags or ["Activity_Id"] for node in parent.all(tag)):
            name = str(node.field().whole(0, node.report.dialect.largest) or 0)
            if name in self.activities:
                found.append(name)
            elif name not in self.inactive:
                self.remarks[_UNKNOWN_ID].append(name)
        return tuple(dict.fromkeys(found))

    def slots(self, parent: Node) -> frozenset[Slot]:
        """The times that a constraint lists, whatever it calls them."""
        return frozenset(
            Slot(self.week.days.index(day), self.week.periods.index(hour))
            for node in parent.children
            if node.children
            for day in self.day_names.needed(node, "Day")
            for hour in self.hour_names.needed(node, "Hour")
        )

    def period(self, parent: Node, tag: str) -> int | None:
        return next(map(self.week.periods.index, self.hour_names.among(parent, tag)), None)

    def _names_unlisted(self, constraint: Node) -> bool:
        """Whether it names a teacher, set, subject or tag that the file does not list, and so has no activity."""
        lists = {"Teacher": self.teacher_names, "Students": self.class_names, "Subject": self.subject_names}
        for node in constraint.children:
            names = self.tag_names if node.tag.endswith("Activity_Tag") else lists.get(node.tag)
            if names and names.lacks(node):
                self.remarks[_UNLISTED].append(f"{quoted(node.text)} (line {node.line})")
                return True
        return False

    def _times(self, tag: str, most: int) -> NameList:
        entries = self.root.all(f"{tag}s_List", tag)
        if not entries:
            self.root.fail(f"The file lists no {tag.lower()}s.", f"Add them to <{tag}s_List>.")
        check_count(self.root.find(f"{tag}s_List") or self.root, len(entries), most, f"{tag.lower()}s")
        return NameList(self.remarks, tag.lower(), entries)

    def _owners(self, noun: str, entries: list[Node]) -> NameList:
        listing = NameList(self.remarks, noun, entries)
        check_count(self.root, len(listing.entries), limits.MAX_OWNERS, f"{noun}s")
        return listing

    def _room(self, name: str, node: Node) -> Room:
        capacity = node.number("Capacity", default=ANY_NUMBER_OF_PUPILS)
        building = next(iter(self.building_names.given(node, "Building")), None)
        return Room(name, capacity=capacity if capacity < ANY_NUMBER_OF_PUPILS else None, building=building)

    def _sets_of_real_rooms(self, node: Node, virtual: Collection[str]) -> tuple[tuple[str, ...], ...]:
        sets = tuple(self.room_names.needed(entry, "Real_Room") for entry in node.all("Set_of_Real_Rooms"))
        if not sets or any(room in virtual for rooms in sets for room in rooms):
            message = f"The virtual room {quoted(node.text_of('Name'))} does not consist of real rooms."
            node.fail(message, "Give it sets of real rooms.")
        return sets

    def _add_class(self, node: Node, below: tuple[str, ...]) -> str:
        """A set may appear under several parents. The same name is the same pupils, as first listed."""
        name, inside = self.class_names.name_of(node), node.all(below[0]) if below else []
        if name not in self._levels:
            self._levels[name] = node.tag
            self.classes[name] = SchoolClass(name)  # Takes its place in the list ahead of its parts.
            parts = dict.fromkeys(self._add_class(part, below[1:]) for part in inside)
            size = node.number("Number_of_Students", 0, limits.MAX_PUPILS, default=0)
            self.classes[name] = SchoolClass(name, includes=tuple(parts), size=size)
        elif self._levels[name] != node.tag:
            message = f"{quoted(name)} is both a {self._levels[name].lower()} and a {node.tag.lower()}."
            node.fail(message, "Rename one of them.")
        elif not set(self.classes[name].includes).issuperset(map(self.class_names.name_of, inside)):
            message = f"The {node.tag.lower()} {quoted(name)} is listed twice, with different {below[0].lower()}s."
            node.fail(message, "Give it the same ones in both places, or rename one.")
        return name

    def _add_activities(self) -> None:
        nodes = self.root.all("Activities_List", "Activity")
        check_count(self.root, len(nodes), limits.MAX_LESSONS, "activities")
        for node in nodes:
            number = node.number("Id")
            if str(number) in self.activities or str(number) in self.inactive:
                node.fail(f"Two activities have the Id {number}.", "Give each its own.")
            if node.flag("Active", default=True):
                self.activities[str(number)] = self._activity(node, number)
            else:
                self.inactive.add(str(number))

    def _activity(self, node: Node, number: int) -> Activity:
        group = node.number("Activity_Group_Id", default=0) or number
        classes = self.class_names.among(node, "Students")
        size = sum(self.classes[name].size for name in classes if name in self.classes)
        return Activity(
            id=str(number),
            group=str(group),
            component=number - group + 1,
            subject=next(iter(self.subject_names.needed(node, "Subject")), ""),
            teachers=self.teacher_names.among(node, "Teacher"),
            classes=classes,
            tags=self.tag_names.among(node, "Activity_Tag"),
            length=node.number("Duration", 1, len(self.week.periods)),
            size=node.number("Number_of_Students", 0, limits.MAX_PUPILS, default=size),
        )
