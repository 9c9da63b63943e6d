"""An instance as a school: each event is a course, and each constraint becomes ordinary rules."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from engine.formats.common.unique_names import UniqueNames
from engine.formats.xhstt.double_rules import double_rules
from engine.formats.xhstt.elements import as_name
from engine.formats.xhstt.event_rules import EventRules
from engine.formats.xhstt.instance import Instance
from engine.formats.xhstt.owners import InstanceOwners
from engine.formats.xhstt.resource_rules import ResourceRules
from engine.formats.xhstt.room_rules import RoomRules
from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.splits import Split, split_of
from engine.formats.xhstt.time_grid import TimeGrid
from engine.grouping import grouped
from engine.matching.names import fold
from engine.model import Costs, Course, Role, Room, Rule, School, SchoolClass, Selector, Slot, Teacher
from engine.model.rules import DEFAULT_NO_GAPS
from engine.wording import listed


@dataclass(frozen=True)
class Translation:
    """The school's courses are the instance's events, in the same order."""

    instance: Instance
    grid: TimeGrid
    owners: InstanceOwners
    school: School
    notes: tuple[str, ...]


def translate(instance: Instance, unknown: Iterable[str] = ()) -> Translation:
    """`unknown` has the constraints of the file that are not in the instance."""
    grid, owners = TimeGrid(instance), InstanceOwners(instance)
    splits = {key: split_of(instance, grid, key) for key in instance.events}
    ids = _lesson_ids(splits)
    collector = RuleCollector(instance, grid, owners, ids)
    on_resources = ResourceRules(instance, grid, owners, collector)
    translators = {
        **on_resources.translators,
        **EventRules(instance, grid, splits, collector).translators,
        **RoomRules(instance, owners, splits, collector).translators,
    }
    for constraint in instance.of_kind(*translators):
        for part in constraint.parts():
            translators[part.kind](part)
    room_day = on_resources.room_day()
    # Without this, a school's pupils may have no gaps.
    gaps_allowed = replace(DEFAULT_NO_GAPS, enabled=False)
    rules = (
        *_fixed_starts(instance, grid, ids),
        *collector.rules(),
        *double_rules(splits, ids, collector),
        gaps_allowed,
    )
    if collector.fixed < 0:
        collector.unsupported["SplitEvents whose costs rise and fall: the cost is too high by a constant"] = None

    def having(role: Role) -> Iterator[tuple[str, frozenset[Slot]]]:
        keys = (key for key, its in owners.roles.items() if its == role)
        return ((owners.names[key], grid.slots(on_resources.unavailable[key])) for key in keys)

    school = School(
        name=instance.name,
        week=grid.week,
        teachers=tuple(Teacher(*entry) for entry in having("teacher")),
        classes=tuple(SchoolClass(*entry) for entry in having("class")),
        rooms=tuple(Room(*entry) for entry in having("room")),
        courses=tuple(_course(instance, owners, key, splits[key], ids[key], collector.tags[key]) for key in splits),
        rules=rules,
        costs=Costs(room_day, 0, 0, max(0, collector.fixed)),
        unsupported=tuple(dict.fromkeys([*unknown, *collector.unsupported])),
    )
    note = (
        f"No plan can meet these constraints, which count only in the infeasibility: {listed(collector.unavoidable)}."
    )
    return Translation(instance, grid, owners, school, (note,) if collector.unavoidable else ())


def _lesson_ids(splits: dict[str, Split]) -> dict[str, tuple[str, ...]]:
    """An event's own id, with a number for each block if it has several."""
    names = UniqueNames(key=fold)
    return {
        key: tuple(names.add(as_name(key) + (f" #{n + 1}" if len(blocks) > 1 else "")) for n in range(len(blocks)))
        for key, (blocks, _) in splits.items()
    }


def _fixed_starts(instance: Instance, grid: TimeGrid, ids: dict[str, tuple[str, ...]]) -> Iterator[Rule]:
    fixed = grouped((x.time, name) for key, x in instance.events.items() if x.time is not None for name in ids[key])
    for time, lessons in sorted(fixed.items()):
        name = f"Fixed at {grid.week.label(grid.slot[time])}"
        yield Rule("starts", Selector(lessons=tuple(lessons)), times=grid.slots([time]), name=name)


def _course(
    instance: Instance, owners: InstanceOwners, key: str, split: Split, ids: tuple[str, ...], tags: tuple[str, ...]
) -> Course:
    needs = owners.needs[key]
    rooms = [tuple(owners.names[room] for room in need.rooms) for need in needs]
    return Course(
        subject=instance.events[key].subject,
        teachers=owners.named(key, "teacher"),
        classes=owners.named(key, "class"),
        blocks=split.blocks,
        rooms=rooms[0] if rooms else (),
        room_optional=bool(needs) and needs[0].optional,
        also_rooms=tuple(rooms[1:]),
        tags=tags,
        ids=ids,
        doubles=split.doubles,
        share_days=split.doubles is not None,
    )
