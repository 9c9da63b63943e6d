"""Makes a new instance for a school that did not come from XHSTT, with its plan as the solution."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import lcm

from engine.formats.common.fixed_teachers import without_staffing
from engine.formats.common.flattening import FIRST_WEEK
from engine.formats.xhstt.instance import Bounds, Instance, InstanceConstraint, Solution
from engine.formats.xhstt.own_rules import on_groups, stated
from engine.formats.xhstt.own_week import TYPES, OwnWeek, room_role
from engine.model import Plan, School
from engine.wording import listed

_MAX_WEIGHT = 1000
_Weighted = tuple[InstanceConstraint, float | None]
"""A constraint with its weight in the school, which is None if it is required."""


def own_instance(school: School, plan: Plan) -> tuple[Instance, Solution, list[str]]:
    """The instance, the solution, and notes on what is left out or changed."""
    school, plan, staffing_notes = without_staffing(school, plan)
    week = OwnWeek(school, plan)
    weighted: list[_Weighted] = [(constraint, None) for constraint in _basics(week)]
    weighted += _cost_constraints(week)
    left_out = [*school.unsupported]
    left_out += ["Room changes"] * bool(school.costs.room_change and school.rooms)
    left_out += ["The fixed cost"] * bool(school.costs.fixed)
    for constraint in week.scope.constraints:
        if not constraint.week_types & FIRST_WEEK:
            continue
        rule, share = constraint.rule, constraint.resource.share if constraint.resource else 1
        if (parts := stated(week, constraint)) is None:
            left_out.append(rule.label)
        for part, multiple in parts or ():
            weight = None if rule.weight is None else rule.weight * share * multiple
            weighted.append((replace(part, name=rule.label), weight))
    scale, exact = _scale({weight for _, weight in weighted if weight})
    events = list(week.events())
    instance = Instance(
        id="School",
        name=school.name or "School",
        times=tuple(f"Day{day + 1}_{period + 1}" for day, period in week.time),
        days=tuple(
            (school.week.days[day], range(week.time[x[0]], week.time[x[-1]] + 1)) for day, x in week.days.items()
        ),
        resource_types={name: name for name in TYPES},
        resources=week.resources(),
        events={key: event for key, event, _ in events},
        event_groups={},
        constraints=tuple(_merged(weighted, scale)),
    )
    notes = [*_notes(school, list(dict.fromkeys(left_out)), scale, exact=exact), *staffing_notes]
    return instance, {key: [sub_event] for key, _, sub_event in events}, notes


def _notes(school: School, left_out: list[str], scale: float, *, exact: bool) -> Iterator[str]:
    if left_out:
        names = listed((f'"{name}"' for name in left_out), 30)
        yield f"XHSTT cannot say these, so they are left out, wholly or in part: {names}."
    if len(school.week.types) > 1:
        yield f"An instance has one week, so only {school.week.type_label(FIRST_WEEK)} is written."
    if any(course.doubles for course in school.courses):
        yield "The choice of doubles is fixed as this plan has it."
    if scale != 1 or not exact:
        changed = f"multiplied by {scale:g}" + ("" if exact else " and rounded")
        yield f"Weights in XHSTT are whole numbers up to {_MAX_WEIGHT}, so the school's are {changed}."


def _basics(week: OwnWeek) -> Iterator[InstanceConstraint]:
    """The required constraints that every school has: lessons placed, rooms that suit, and no clashes."""
    for lesson in week.lessons(week.places):
        event = InstanceConstraint(kind="", events=(week.event_ids[lesson.number],))
        yield replace(event, kind="AssignTime", name="Every lesson is placed")
        yield replace(event, kind="SplitEvents", name="No lesson is split", bounds=Bounds(1, 1), durations=Bounds(1))
        if lesson.length > 1:
            starts = week.times(week.starts(lesson.length))
            yield replace(event, kind="PreferTimes", name="No lesson runs over a break or a night", times=starts)
        for at, rooms in enumerate(week.room_needs(lesson)):
            suitable = frozenset(week.room_ids[room] for room in rooms if room)
            yield replace(event, kind="PreferResources", name="Rooms suit", role=room_role(at), preferred=suitable)
            if None not in rooms:
                yield replace(event, kind="AssignResource", name="Every lesson has its room", role=room_role(at))
    closed = {key: person.unavailable for person, key in week.person_ids.items()}
    closed |= {week.room_ids[room.name]: room.unavailable for room in week.school.rooms}
    for key, slots in closed.items():
        yield InstanceConstraint(kind="AvoidClashes", name="No double bookings", resources=(key,))
        if times := week.times(slots):
            yield InstanceConstraint(kind="AvoidUnavailableTimes", name="Unavailable", resources=(key,), times=times)
    once_a_day = tuple((day, Bounds(0, 1)) for day in week.by_day())
    for numbers in week.scope.kept_apart.values():
        if group := tuple(week.event_ids[lesson.number] for lesson in week.lessons(numbers)):
            yield InstanceConstraint(
                kind="SpreadEvents", name="Blocks on different days", event_groups=(group,), time_groups=once_a_day
            )


def _cost_constraints(week: OwnWeek) -> Iterator[_Weighted]:
    costs, days, none = week.school.costs, week.by_day(), Bounds(0, 0)
    for key in week.room_ids.values() if costs.room_day else ():
        yield replace(on_groups("ClusterBusyTimes", key, days, none), name="Room-days"), costs.room_day
    for teacher in week.scope.teachers.values() if costs.teacher_gap else ():
        idle = on_groups("LimitIdleTimes", week.person_ids[teacher], days, none)
        yield replace(idle, name="Teacher gaps"), costs.teacher_gap


def _scale(weights: set[float]) -> tuple[float, bool]:
    """The least factor that makes the weights whole, or else the largest that keeps them in range; and which it is."""
    whole = lcm(*(Fraction(weight).limit_denominator(10_000).denominator for weight in weights))
    largest = max(weights, default=1)
    return (whole, True) if whole * largest <= _MAX_WEIGHT else (_MAX_WEIGHT / largest, False)


def _merged(weighted: list[_Weighted], scale: float) -> Iterator[InstanceConstraint]:
    """Constraints that differ only in what they apply to become one."""
    alike: dict[InstanceConstraint, list[InstanceConstraint]] = defaultdict(list)
    for constraint, weight in weighted:
        general = replace(constraint, events=(), resources=(), event_groups=(), pairs=(), required=weight is None)
        alike[replace(general, weight=1 if weight is None else max(1, round(weight * scale)))].append(constraint)
    for general, parts in alike.items():
        yield replace(
            general,
            events=tuple(key for part in parts for key in part.events),
            resources=tuple(key for part in parts for key in part.resources),
            event_groups=tuple(group for part in parts for group in part.event_groups),
            pairs=tuple(pair for part in parts for pair in part.pairs),
        )
