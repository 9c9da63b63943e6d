"""An instance as a school: each event is a course or several, and each constraint becomes ordinary rules."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from engine.formats.common.unique_names import UniqueNames
from engine.formats.xhstt.double_rules import double_rules
from engine.formats.xhstt.elements import as_name
from engine.formats.xhstt.event_rules import EventRules
from engine.formats.xhstt.instance import Instance
from engine.formats.xhstt.owners import InstanceOwners
from engine.formats.xhstt.parts import Part, parts_of
from engine.formats.xhstt.resource_rules import ResourceRules
from engine.formats.xhstt.room_rules import RoomRules
from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.splits import Split, split_of
from engine.formats.xhstt.teacher_rules import TeacherRules
from engine.formats.xhstt.time_grid import TimeGrid
from engine.formats.xhstt.workloads import Workloads
from engine.grouping import grouped
from engine.matching.names import fold
from engine.model import Costs, Course, Role, Room, Rule, School, SchoolClass, Selector, Slot, Teacher
from engine.model.rules import DEFAULT_NO_GAPS
from engine.wording import listed


@dataclass(frozen=True)
class Translation:
    """The school's courses are the `parts` of the instance's events, in the same order."""

    instance: Instance
    grid: TimeGrid
    owners: InstanceOwners
    parts: tuple[Part, ...]
    school: School
    notes: tuple[str, ...]


def translate(instance: Instance, unknown: Iterable[str] = ()) -> Translation:
    """`unknown` has the constraints of the file that are not in the instance."""
    grid, owners = TimeGrid(instance), InstanceOwners(instance)
    parts_by_event = parts_of(instance, owners)
    parts = tuple(part for its in parts_by_event.values() for part in its)
    splits = {key: split_of(instance, grid, key) for key in instance.events}
    # The parts of an event must have the same blocks, and each would choose its doubles by itself.
    splits |= {part.event: splits[part.event].settled() for part in parts if not part.is_main}
    ids = _lesson_ids(parts, splits)
    collector = RuleCollector(instance, grid, owners, ids)
    on_resources = ResourceRules(instance, grid, owners, collector)
    on_teachers = TeacherRules(instance, owners, parts_by_event, splits, collector)
    loads = Workloads(instance, owners, parts_by_event, collector)
    on_events, on_rooms = EventRules(instance, grid, splits, collector), RoomRules(instance, owners, splits, collector)
    translators = grouped(
        entry for x in (on_resources, loads, on_events, on_rooms, on_teachers) for entry in x.translators.items()
    )
    for constraint in instance.of_kind(*translators):
        for piece, translator in product(constraint.parts(), translators[constraint.kind]):
            translator(piece)
    room_day = on_resources.room_day()
    # Without this, a school's pupils may have no gaps.
    gaps_allowed = replace(DEFAULT_NO_GAPS, enabled=False)
    rules = (
        *_fixed_starts(instance, grid, ids),
        *_ties(parts_by_event.values(), ids),
        *collector.rules(),
        *double_rules(splits, ids, collector),
        gaps_allowed,
    )
    if collector.fixed < 0:
        collector.unsupported["SplitEvents whose costs rise and fall: the cost is too high by a constant"] = None

    def having(role: Role) -> Iterator[tuple[str, frozenset[Slot]]]:
        keys = (key for key, its in owners.roles.items() if its == role)
        return ((owners.names[key], grid.slots(on_resources.unavailable[key])) for key in keys)

    def course(part: Part) -> Course:
        plain = _course(instance, owners, part, splits[part.event], ids[part.key], collector.tags[part.key])
        return replace(plain, split_cost=on_teachers.split_cost(part), workload=loads.workload(part))

    school = School(
        name=instance.name,
        week=grid.week,
        teachers=tuple(Teacher(x, off, max_load=loads.max_load(owners.keys[x])) for x, off in having("teacher")),
        classes=tuple(SchoolClass(*entry) for entry in having("class")),
        rooms=tuple(Room(*entry) for entry in having("room")),
        courses=tuple(map(course, parts)),
        rules=rules,
        costs=Costs(room_day, 0, 0, max(0, collector.fixed)),
        unsupported=tuple(dict.fromkeys([*unknown, *collector.unsupported])),
    )
    note = (
        f"No plan can meet these constraints, which count only in the infeasibility: {listed(collector.unavoidable)}."
    )
    return Translation(instance, grid, owners, parts, school, (note,) if collector.unavoidable else ())


def _lesson_ids(parts: Iterable[Part], splits: dict[str, Split]) -> dict[str, tuple[str, ...]]:
    """A part's own key, with a number for each block if it has several."""
    names, counts = UniqueNames(key=fold), {part.key: len(splits[part.event].blocks) for part in parts}
    return {
        key: tuple(names.add(as_name(key) + (f" #{n + 1}" if count > 1 else "")) for n in range(count))
        for key, count in counts.items()
    }


def _ties(events: Iterable[tuple[Part, ...]], ids: dict[str, tuple[str, ...]]) -> Iterator[Rule]:
    """Keeps the parts of each event together, block by block."""
    if sets := tuple(x for parts in events if parts[1:] for x in zip(*(ids[part.key] for part in parts), strict=True)):
        yield Rule("same-start", sets=sets, name="The teachers of one event")


def _fixed_starts(instance: Instance, grid: TimeGrid, ids: dict[str, tuple[str, ...]]) -> Iterator[Rule]:
    fixed = grouped((x.time, name) for key, x in instance.events.items() if x.time is not None for name in ids[key])
    for time, lessons in sorted(fixed.items()):
        name = f"Fixed at {grid.week.label(grid.slot[time])}"
        yield Rule("starts", Selector(lessons=tuple(lessons)), times=grid.slots([time]), name=name)


def _course(
    instance: Instance, owners: InstanceOwners, part: Part, split: Split, ids: tuple[str, ...], tags: tuple[str, ...]
) -> Course:
    needs = owners.needs[part.event] if part.is_main else ()
    rooms = [tuple(owners.names[room] for room in need.rooms) for need in needs]
    return Course(
        subject=instance.events[part.event].subject,
        teachers=owners.named(part.event, "teacher") if part.is_main else (),
        classes=owners.named(part.event, "class") if part.is_main else (),
        blocks=split.blocks,
        rooms=rooms[0] if rooms else (),
        room_optional=bool(needs) and needs[0].optional,
        also_rooms=tuple(rooms[1:]),
        tags=tags,
        ids=ids,
        doubles=split.doubles,
        share_days=split.doubles is not None,
        choose_teacher=tuple(owners.names[key] for key in part.teacher.teachers) if part.teacher else False,
    )
