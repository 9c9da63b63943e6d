"""Turns the school's costs and constraints into the kernel's penalties."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, get_args

from engine.matching.changes import identical_lessons
from engine.model import Owner
from engine.model.lessons import hours_between
from engine.model.rule_kinds import NO_CLASS_GAPS
from engine.model.rules import Growth
from engine.problem import Constraint, scope_of
from engine.search.kernel import measures as m
from engine.search.kernel.layout import NO_ROOM, NONE
from engine.search.packing.events import Events
from engine.search.packing.pools import Pools
from engine.search.packing.tables import Tables
from engine.search.stability import Stability

_SURPLUS_SHARE = 0.25
"""Of the price of a day or room too many, for each hour or lesson that has yet to leave it."""

_DAILY = {
    "max-gaps-per-day": m.GAPS,
    "max-hours-per-day": m.HOURS,
    "min-hours-per-day": m.HOURS,
    "max-span": m.SPAN,
    "max-late-start": m.LATENESS,
    "max-building-changes-per-day": m.WALKS,
    "max-room-changes-per-day": m.WALKS,
}
_WEEKLY = {
    "max-gaps-per-week": m.GAPS,
    "max-days-per-week": m.ATTENDS,
    "min-days-per-week": m.ATTENDS,
    "max-building-changes-per-week": m.WALKS,
    "max-room-changes-per-week": m.WALKS,
}
_EDGES = {"opens-day": m.FIRST, "ends-day": m.LAST, "opens-or-ends-day": m.FIRST | m.LAST}
_ON_SETS = {
    "days-apart": m.DAYS_APART,
    "max-days-apart": m.MAX_DAYS_APART,
    "adjacent-if-same-day": m.ADJACENT_IF_SAME_DAY,
    "min-gaps-between": m.MIN_GAPS_BETWEEN,
    "max-gaps-between": m.MAX_GAPS_BETWEEN,
    "same-start": m.SAME_START,
    "same-day": m.SAME_DAY,
    "same-period": m.SAME_PERIOD,
    "consecutive": m.CONSECUTIVE,
    "ordered": m.ORDERED,
    "ordered-if-same-day": m.ORDERED_IF_SAME_DAY,
    "same-room-if-adjacent": m.SAME_ROOM_IF_ADJACENT,
}
_COUNTS = {
    **dict.fromkeys(("max-per-day", "min-per-day", "spread"), m.PER_DAY),
    **dict.fromkeys(("max-per-week", "min-per-week"), m.PER_WEEK),
    **dict.fromkeys(("max-at-once", "min-at-once", "not-overlapping"), m.AT_ONCE),
    **dict.fromkeys(("max-periods-used", "min-periods-used"), m.PERIODS_USED),
    "max-rooms": m.MAX_ROOMS,
}


class PenaltySpec(NamedTuple):
    """The fixed part of a `layout.Penalty`, and the `rule` and `owner` that it comes from.

    `events` is its set, or its timeline. `guide` stands in for the price of a penalty that only guides the search.
    A penalty on a pool has no events, and the pool's number as its `limit`.
    """

    measure: int
    events: tuple[int, ...]
    limit: int = 0
    table: int = 0
    during: int = 0
    ceiling: int = 0
    allowance: int = 0
    floor: int = 0
    spare_days: int = 0
    least: int = 0
    most: int = 0
    week_types: int = 0
    allow_empty: bool = False
    growth: int = m.LINEAR
    hard: int = 0
    price: float = 0
    guide: float = 0
    rule: int | None = None
    owner: Owner | None = None


def with_surplus(specs: Iterable[PenaltySpec]) -> Iterator[PenaltySpec]:
    """Follows each maximum of days or rooms with the guide to it, which has no price and is no breach."""
    for spec in specs:
        yield spec
        if spec.measure in m.SURPLUS and not spec.least:
            guide = _SURPLUS_SHARE * spec.price
            yield PenaltySpec(m.SURPLUS[spec.measure], spec.events, spec.most, spec.table, spec.during, guide=guide)


class Penalties:
    def __init__(self, events: Events, pools: Pools, tables: Tables) -> None:
        self._events, self._school, self._pools, self._tables = events, events.school, pools, tables
        self._week = frozenset(self._school.week.slots)

    def of_school(self) -> Iterator[PenaltySpec]:
        """The three costs, and what the courses themselves ask for."""
        school, pools = self._school, self._pools
        costs, breaks, scope = school.costs, self._tables.times(school.week.breaks), scope_of(school)
        for teacher in scope.teachers.values():
            for events, share in self._events.by_weeks(teacher.lessons):
                if costs.teacher_gap and len(events) > 1:
                    yield PenaltySpec(m.GAPS, events, table=breaks, price=costs.teacher_gap * share)
                if costs.room_change and len({pool for x in events for pool in pools.choices[x]} - {NO_ROOM}) > 1:
                    yield PenaltySpec(m.ROOM_CHANGES, events, price=costs.room_change * share)
        for pool, rooms in enumerate(pools.rooms if costs.room_day else ()):
            if pool in pools.shared:
                yield PenaltySpec(m.WEEKS_IN_USE, (), pool, price=costs.room_day / len(school.week.types))
            elif rooms:
                yield PenaltySpec(m.PEAK, (), pool, price=costs.room_day)
            if len(rooms) > 1:
                yield PenaltySpec(m.SLOPE, (), pool, guide=costs.room_day / m.ROOM_DAY)
        for lessons in scope.kept_apart.values():
            yield from (PenaltySpec(m.PER_DAY, events, most=1, hard=1) for events, _ in self._events.by_weeks(lessons))
        for lessons in scope.taking_turns.values():
            for events, _ in self._events.by_weeks(lessons):
                yield PenaltySpec(m.PER_WEEK, events, table=self._tables.times(self._week), most=1, hard=1)

    def of_constraint(self, constraint: Constraint) -> PenaltySpec | None:
        rule, person = constraint.rule, constraint.person
        events = self._events.of(constraint.lessons, constraint.week_types)
        if not (spec := self._on_timeline(constraint, events) if person else self._on_events(constraint, events)):
            return None
        return spec._replace(
            growth=m.LINEAR if rule.hard else get_args(Growth).index(rule.growth),
            hard=rule.hard,
            price=(rule.weight or 0) * (person.share if person else 1) * self._school.week.share(constraint.week_types),
            rule=constraint.position,
            owner=person.owner if person else None,
        )

    def of_changes(self, stability: Stability) -> Iterator[PenaltySpec]:
        """Penalties for leaving the plan to keep. A lesson is at home at the old time of any of its look-alikes."""
        week, events, keep = self._school.week, self._events, stability.plan
        placed_courses = {lesson.course for lesson, _ in keep.placed()}
        for lessons in identical_lessons(self._school):
            homes: dict[tuple[str | None, int], list[int]] = {}
            for number, place in ((x.number, keep.places[x.number]) for x in lessons):
                for event, part in events.places(number, place) if place else ():
                    key = events.all[event].week, events.all[event].need
                    home = homes.setdefault(key, [NONE] * len(week.slots))
                    home[week.number(part.start)] = self._pools.pool_of.get(part.room, NO_ROOM)
            mains = events.of(x.number for x in lessons if homes or (x.alternatives and x.course in placed_courses))
            for event in (part for main in mains for part in events.parts[main]):
                key = events.all[event].week, events.all[event].need
                table = self._tables.add(homes.get(key, [NONE] * len(week.slots)))
                if not events.all[event].need:
                    yield PenaltySpec(m.MOVED, (event,), table=table, price=stability.move_price)
                if len(self._pools.choices[event]) > 1:
                    yield PenaltySpec(m.ROOM_CHANGED, (event,), table=table, price=stability.room_price)

    def _on_timeline(self, constraint: Constraint, events: tuple[int, ...]) -> PenaltySpec | None:
        assert constraint.person
        rule, person, limit, week = constraint.rule, constraint.person, constraint.limit, self._school.week
        kind, (least, most) = rule.kind, rule.bounds(limit)
        counted = self._week if rule.during is None else rule.during
        excused = week.breaks | person.unavailable | (frozenset() if rule.during is None else self._week - counted)
        spec = PenaltySpec(_DAILY.get(kind, _WEEKLY.get(kind, NONE)), events, during=self._tables.times(counted))
        if spec.measure != NONE:
            marked = self._tables.times(rule.times) if spec.measure == m.ATTENDS else self._tables.times(excused)
            spec = spec._replace(table=self._tables.locations(kind) if spec.measure == m.WALKS else marked)
            if kind in _DAILY:
                return spec._replace(allowance=most, floor=least, spare_days=rule.spare_days)
            return spec._replace(least=least, most=most)
        match kind:
            case "max-hours-in-a-row":
                return spec._replace(measure=m.LONG_RUNS, limit=limit) if limit < len(week.periods) else None
            case "min-gaps-between-buildings" | "min-gaps-between-rooms":
                return PenaltySpec(m.HURRIED_WALKS, events, limit, self._tables.locations(kind))
            case "min-rest":
                return PenaltySpec(m.SHORT_NIGHT_WRAPPED if rule.wrap else m.SHORT_NIGHT, events, limit)
            case "even-load":
                days, (fewest, most) = len({x.day for x in self._week - excused}) or 1, self._hours(constraint.lessons)
                spec = spec._replace(measure=m.UNEVEN, limit=fewest // days, ceiling=-(-most // days))
                return spec._replace(table=self._tables.times(self._week - excused))
        if kind == NO_CLASS_GAPS:
            return PenaltySpec(m.GAPS, events, table=self._tables.times(week.breaks | person.breaks))
        # The rest look at the selected lessons among all of the person's.
        attended, flags = (
            self._events.of(person.lessons, constraint.week_types),
            self._tables.selection(constraint.position),
        )
        if kind in _EDGES:
            return PenaltySpec(m.OFF_THE_EDGE, attended, _EDGES[kind], flags)
        return PenaltySpec(
            {"edge-of-day": m.AMONG_OTHERS, "min-gaps-before-tag": m.TAG_TOO_SOON}[kind], attended, limit, flags
        )

    def _on_events(self, constraint: Constraint, events: tuple[int, ...]) -> PenaltySpec | None:
        """Hard rules on one lesson mostly need no penalty, as they have already narrowed its starts and pools."""
        rule = constraint.rule
        if rule.kind in _ON_SETS:
            return PenaltySpec(_ON_SETS[rule.kind], events, constraint.limit)
        if rule.kind == "spread" and any(map(self._events.rivals, events)):
            count, days = scope_of(self._school).to_spread(constraint.lessons)
            members = self._events.of(constraint.lessons)
            return PenaltySpec(m.SPREAD, members, count, ceiling=days, week_types=constraint.week_types)
        if rule.kind in _COUNTS:
            return self._count(constraint, events)
        if rule.kind == "grouped":
            return PenaltySpec(m.GROUPED, events, self._hours(constraint.lessons)[1])
        if rule.kind == "parallel":
            lessons = [self._school.lessons[number] for number in constraint.lessons]
            hours = [hours_between(x for x in lessons if x.course == at)[1] for at in {x.course for x in lessons}]
            return PenaltySpec(m.PARALLEL, self._events.of(sorted(constraint.lessons)), max(hours) - min(hours))
        if rule.hard and (rule.kind != "avoid-rooms" or rule.times is None):
            return None
        match rule.kind:
            case "times" | "starts":
                measure = m.PERIODS_AT if rule.kind == "times" else m.STARTS_AT
                return PenaltySpec(measure, events, table=self._tables.times(self._week - (rule.times or set())))
            case "avoid-times":
                return PenaltySpec(m.PERIODS_AT, events, table=self._tables.times(rule.times))
            case "rooms":
                return PenaltySpec(m.IN_POOLS, events, table=self._tables.pools_outside(rule.rooms))
        assert rule.kind == "avoid-rooms", rule.kind
        parts = tuple(part for main in events for part in self._events.parts[main])
        return PenaltySpec(m.PERIODS_IN_POOLS, parts, table=self._tables.times_and_pools(rule.times, rule.rooms))

    def _count(self, constraint: Constraint, events: tuple[int, ...]) -> PenaltySpec:
        rule, measure = constraint.rule, _COUNTS[constraint.rule.kind]
        least, most = rule.bounds(1 if rule.kind == "not-overlapping" else constraint.limit)
        times = rule.during if measure in (m.PER_DAY, m.PER_WEEK) else rule.times
        table = self._tables.times_and_pools(times, rule.rooms) if rule.rooms else self._tables.times(times)
        return PenaltySpec(
            m.PER_WEEK_IN_POOLS if rule.rooms else measure,
            events,
            len(self._week if times is None else times),
            table,
            least=least,
            most=most,
            allow_empty=rule.allow_empty,
        )

    def _hours(self, lessons: Iterable[int]) -> tuple[int, int]:
        return hours_between(self._school.lessons[number] for number in lessons)
