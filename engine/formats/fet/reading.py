"""Reads a FET file as a school whose cost is FET's total of soft conflicts, and below that the teachers' gaps."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from engine.files.limits import MAX_ATTENDANCES
from engine.formats.common.merging import merged
from engine.formats.fet.constraints import CLOSING_TYPES, TRANSLATIONS, UnsupportedError
from engine.formats.fet.document import parse_document
from engine.formats.fet.locks import locked_plan
from engine.formats.fet.room_needs import ROOM_TYPES, RoomNeeds, RoomOptions
from engine.formats.fet.source import Source, check_count
from engine.formats.fet.virtual_rooms import VirtualRooms
from engine.formats.format import Loaded, ReadOptions
from engine.formats.xml import read_xml
from engine.model import Costs, Course, Family, Owner, Rule, School, Selector, Slot
from engine.model.pupils import Pupils
from engine.model.rules import DEFAULT_NO_GAPS
from engine.problem import Scope
from engine.wording import counted, listed, plain

COSTS = Costs(room_day=0, teacher_gap=0.001, room_change=0)
_USUAL = ReadOptions()


def read_fet(path: Path, options: ReadOptions = _USUAL) -> Loaded:
    """The school in an official-mode FET file, and its timetable. Raises InputError with every mistake found."""
    decoded = read_xml(path, options.encoding)
    school, notes, _ = parse_fet(decoded.text, plain(str(path)))
    return Loaded(school, decoded.notes + notes, locked_plan(school) if options.with_plan else None)


def parse_fet(text: str, file: str = "") -> Loaded:
    source = Source(parse_document(text, file))
    constraints = source.constraints()
    needs = RoomNeeds(source, (constraint for constraint in constraints if constraint.type in ROOM_TYPES))
    rules: list[Rule] = []
    closings: list[Rule] = []
    unsupported: Counter[str] = Counter()
    for constraint in (constraint for constraint in constraints if constraint.type not in ROOM_TYPES):
        closes = constraint.weight is None and constraint.type in CLOSING_TYPES
        try:
            if constraint.type not in TRANSLATIONS:
                raise UnsupportedError
            for rule in TRANSLATIONS[constraint.type](source, constraint):
                (closings if closes and source.virtual_rooms.keys().isdisjoint(rule.rooms) else rules).append(rule)
        except UnsupportedError:
            unsupported[constraint.node.tag] += 1
    source.root.report.raise_mistakes()

    rooms = VirtualRooms(source, needs)
    school = _school(source, rooms.choices, closings)
    attendances = sum(len(school.pupils.of(name)) for lesson in school.lessons for name in lesson.classes)
    check_count(source.root, attendances, MAX_ATTENDANCES, "pairs of an activity and a subgroup")
    scope = Scope(school)
    kept = merged(rooms.in_real_rooms(_in_force([*rules, *needs.rules], source, scope), scope), scope)
    kept.append(replace(DEFAULT_NO_GAPS, enabled=False))
    lacking = tuple(sorted([*unsupported, *([] if rooms.exact else ["VirtualRooms"])]))
    costs = replace(COSTS, fixed=round(rooms.unavoidable_cost, 9))
    school = replace(school, rules=tuple(kept), costs=costs, unsupported=lacking)
    return Loaded(school, tuple(_notes(source, unsupported, rooms)))


def _notes(source: Source, unsupported: Counter[str], rooms: VirtualRooms) -> Iterator[str]:
    for tag, number in unsupported.items():
        yield f"Not honoured: {counted(number, 'constraint')} of the type {tag}."
    if not rooms.exact:
        yield "Not honoured in full: virtual rooms, since some constraints on them cannot be said of their real rooms."
    if rooms.narrowed:
        which = f"{counted(len(rooms.narrowed), 'activity', 'activities')} ({listed(rooms.narrowed)})"
        yield f"The choice between a virtual room and other rooms, or none, is made in advance for {which}."
    if source.inactive:
        yield f"Left out {counted(len(source.inactive), 'inactive activity', 'inactive activities')}."
    for note, things in source.remarks.items():
        yield note(things=plain(listed(dict.fromkeys(things))))


def _school(source: Source, choices: dict[str, RoomOptions], closings: list[Rule]) -> School:
    closed: dict[Owner | None, frozenset[Slot]] = defaultdict(frozenset)
    for rule in closings:
        owners = [
            *(Owner("teacher", name) for name in rule.selector.teachers),
            *(Owner("class", name) for name in rule.selector.classes),
            *(Owner("room", name) for name in rule.rooms),
        ]
        closed[owners[0] if owners else None] |= rule.times or frozenset()
    real_rooms = (room for room in source.rooms.values() if room.name not in source.virtual_rooms)
    return School(
        name=source.root.text_of("Institution_Name").strip(),
        week=replace(source.week, breaks=closed[None]),
        teachers=tuple(replace(x, unavailable=closed[Owner("teacher", x.name)]) for x in source.teachers),
        classes=tuple(replace(x, unavailable=closed[Owner("class", x.name)]) for x in source.classes.values()),
        rooms=tuple(replace(x, unavailable=closed[Owner("room", x.name)]) for x in real_rooms),
        courses=tuple(_courses(source, choices)),
    )


def _courses(source: Source, choices: dict[str, RoomOptions]) -> Iterator[Course]:
    """The parts of a split activity make one course, as far as they are alike."""
    pupils = Pupils(source.classes.values())
    sizes = {name: pupils.size(name) for name in source.classes}
    for (shared, choice), run in groupby(
        source.activities.values(), lambda x: (replace(x, id="", component=0, length=0), choices[x.id])
    ):
        parts = list(run)
        yield Course(
            shared.subject,
            shared.teachers,
            shared.classes,
            blocks=tuple(part.length for part in parts),
            rooms=choice.rooms,
            room_optional=choice.optional,
            also_rooms=choice.also_rooms,
            tags=shared.tags,
            size=None if shared.size == sum(sizes[name] for name in shared.classes) else shared.size,
            ids=tuple(part.id for part in parts),
        )


def _in_force(rules: Iterable[Rule], source: Source, scope: Scope) -> Iterator[Rule]:
    """The rules that have a weight and apply to some lesson, with FET's component numbers turned into ours."""
    lessons = scope.school.lessons
    tags = {tag for lesson in lessons for tag in lesson.tags}
    for rule in rules:
        if rule.weight == 0 or not tags.issuperset((*rule.selector.tags, *rule.then)):
            continue
        if rule.family is not Family.LESSON:
            yield rule
            continue
        chosen = scope.select(rule.selector)
        if component := rule.selector.block:
            candidates = scope.select(replace(rule.selector, block=None))
            meant = [number for number in candidates if source.activities[lessons[number].id].component == component]
            if meant != chosen:
                chosen, rule = meant, replace(rule, selector=Selector(lessons=tuple(lessons[n].id for n in meant)))
        if chosen:
            yield rule
