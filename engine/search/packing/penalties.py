"""Turns the school's costs and constraints into the kernel's penalties."""

from collections.abc import Iterable, Iterator, Sequence
from math import sqrt
from typing import NamedTuple, get_args

from engine.model import EVERY_WEEK, Owner
from engine.model.catalogue.shapes import Count, Edge, Equality, Load, Placement, Relation, Transition
from engine.model.lessons import hours_between
from engine.model.rules import Growth
from engine.problem import Constraint, Resource, scope_of
from engine.search.kernel import measures as m
from engine.search.kernel.layout import NO_ROOM, NONE
from engine.search.packing.demands import Demands
from engine.search.packing.pools import Pools
from engine.search.packing.tables import Tables
from engine.search.packing.timelines import as_given

_SURPLUS_SHARE = 0.25
"""Of the price of a day or room too many, for each hour or lesson that has yet to leave it."""

_SINGLE_START = 10
_LOADS = {
    "gaps": m.GAPS,
    "waits": m.GAPS,
    "hours": m.HOURS,
    "days": m.ATTENDS,
    "span": m.SPAN,
    "late start": m.LATENESS,
    "room": m.LOCATION_CHANGES,
    "building": m.LOCATION_CHANGES,
}
_RELATIONS = {"days": m.DAYS_APART, "gap": m.GAP_BETWEEN, "succession": m.CONSECUTIVE, "room": m.SAME_ROOM_IF_ADJACENT}
_EQUALITIES = {"start": m.SAME_START, "day": m.SAME_DAY, "period": m.SAME_PERIOD}
_COUNTS = {"period": m.AT_ONCE, "day": m.PER_DAY, "week": m.PER_WEEK, "periods": m.PERIODS_USED, "room": m.ROOMS_USED}


class PenaltySpec(NamedTuple):
    """The fixed part of a `layout.Penalty`, and the `rule` and `owner` that it comes from.

    `demands` is its set, or its timeline; with a `pool`, they are in the timeline only while they take that pool.
    A penalty on a pool's load has no demands, and the pool's number as its `parameter`. `guide` stands in for the price
    of a penalty that only guides the search.
    """

    measure: int
    demands: tuple[int, ...]
    parameter: int = 0
    table: int = 0
    pool: int = NONE
    during: int = 0
    day_least: int = 0
    day_most: int = 0
    spare_days: int = 0
    least: int = 0
    most: int = 0
    allow_empty: bool = False
    growth: int = m.LINEAR
    divisor: int = 0
    conditions: tuple[int, ...] = ()
    hard: int = 0
    price: float = 0
    unit: float = 1
    guide: float = 0
    rule: int | None = None
    owner: Owner | None = None


def with_surplus(specs: Iterable[PenaltySpec]) -> Iterator[PenaltySpec]:
    """Follows each maximum of days or rooms with the guide to it, which has no price and is no breach."""
    for spec in specs:
        yield spec
        if spec.measure in m.SURPLUS and not spec.least and not spec.conditions:
            guide = _SURPLUS_SHARE * spec.price
            yield PenaltySpec(
                m.SURPLUS[spec.measure], spec.demands, spec.most, spec.table, spec.pool, spec.during, guide=guide
            )


class Penalties:
    def __init__(self, demands: Demands, pools: Pools, tables: Tables) -> None:
        self._demands, self._school, self._pools, self._tables = demands, demands.school, pools, tables
        self._week = frozenset(self._school.week.slots)

    def of_unit(self, members: Iterable[int], starts: Sequence[int]) -> PenaltySpec:
        """For its being unplaced.

        With teachers to choose, a large unit must weigh more, or small ones crowd it out. So must one with a single
        start, which would otherwise find its teachers given to other lessons at that time.
        """
        demands = tuple(members)
        lessons = sum(map(self._demands.counts_as_unplaced, demands))
        parts = (self._demands.all[demand] for demand in demands)
        teachers = sum(x.role == "teacher" if x.need else len(x.lesson.teachers) for x in parts)
        weight = sqrt(max(lessons, teachers, 1)) * (_SINGLE_START if len(starts) == 1 else 1)
        unit = weight if scope_of(self._school).open_courses else 1
        return PenaltySpec(m.UNPLACED, demands, hard=lessons, unit=unit)

    def of_school(self) -> Iterator[PenaltySpec]:
        """The three costs, and what the courses themselves ask for."""
        school, pools = self._school, self._pools
        costs, breaks, scope = school.costs, self._tables.times(school.week.breaks), scope_of(school)
        for teacher in scope.teachers.values():
            for mains, share in self._demands.by_weeks(teacher.possible):
                if costs.teacher_gap and len(mains) > 1:
                    yield self._bound(
                        PenaltySpec(m.GAPS, mains, table=breaks, price=costs.teacher_gap * share), teacher
                    )
                if costs.room_change and len({pool for x in mains for pool in pools.choices[x]} - {NO_ROOM}) > 1:
                    yield self._bound(PenaltySpec(m.ROOM_CHANGES, mains, price=costs.room_change * share), teacher)
        for pool, rooms in enumerate(pools.rooms if costs.room_day else ()):
            if pool in pools.shared:
                yield PenaltySpec(m.WEEKS_IN_USE, (), pool, price=costs.room_day / len(school.week.types))
            elif rooms:
                yield PenaltySpec(m.PEAK_LOAD, (), pool, price=costs.room_day)
            if len(rooms) > 1:
                yield PenaltySpec(m.LOAD_GUIDE, (), pool, guide=costs.room_day / m.ROOM_DAY)
        for lessons in scope.kept_apart.values():
            yield from (
                PenaltySpec(m.PER_DAY, demands, most=1, hard=1) for demands, _ in self._demands.by_weeks(lessons)
            )
        for lessons in scope.in_different_weeks.values():
            for demands, _ in self._demands.by_weeks(lessons):
                yield PenaltySpec(m.PER_WEEK, demands, table=self._tables.times(self._week), most=1, hard=1)

    def of_constraint(self, constraint: Constraint) -> PenaltySpec | None:
        rule, resource = constraint.rule, constraint.resource
        if not (spec := self._of_shape(constraint, self._demands.of(constraint.lessons, constraint.week_types))):
            return None
        if resource:
            spec = self._bound(spec, resource)
        elif given := {number: self._tables.teachers(names) for number, names in constraint.given}:
            lessons = (self._demands.all[demand].lesson.number for demand in spec.demands)
            spec = spec._replace(conditions=tuple(given.get(number, NONE) for number in lessons))
        if not spec.demands:
            return None
        share = resource.share if resource else 1
        return spec._replace(
            growth=m.LINEAR if rule.hard else get_args(Growth).index(rule.growth),
            hard=rule.hard,
            price=(rule.weight or 0) * share * self._school.week.share(constraint.week_types),
            rule=constraint.position,
            owner=resource.owner if resource else None,
        )

    def _bound(self, spec: PenaltySpec, resource: Resource) -> PenaltySpec:
        """A penalty on a resource's timeline, for just the lessons that the plan gives it."""
        if not resource.choosable:
            return spec
        demands = as_given(self._demands, self._pools, resource, spec.demands)
        return spec._replace(demands=demands, pool=self._pools.pool_of_resource(resource))

    def _of_shape(self, constraint: Constraint, demands: tuple[int, ...]) -> PenaltySpec | None:
        match shape := constraint.shape:
            case Placement():
                return self._placement(constraint, shape, demands)
            case Edge(first, last, together):
                measure = m.AMONG_OTHERS if together else m.OFF_THE_EDGE
                return self._among_all(constraint, measure, 0 if together else m.FIRST * first + m.LAST * last)
            case Load():
                return self._load(constraint, shape, demands)
            case Transition():
                return self._transition(constraint, shape, demands)
            case Count():
                return self._count(constraint, shape, demands)
            case Relation("contiguity"):
                return PenaltySpec(m.GROUPED, demands, self._hours(constraint.lessons)[1])
            case Relation("order", same_day):
                return PenaltySpec(m.ORDERED_IF_SAME_DAY if same_day else m.ORDERED, demands)
            case Relation(of):
                return PenaltySpec(_RELATIONS[of], demands, least=constraint.bounds[0], most=constraint.bounds[1])
            case Equality("periods"):
                lessons = [self._school.lessons[number] for number in constraint.lessons]
                hours = [hours_between(x for x in lessons if x.course == at)[1] for at in {x.course for x in lessons}]
                return PenaltySpec(m.PARALLEL, self._demands.of(sorted(constraint.lessons)), max(hours) - min(hours))
        return PenaltySpec(_EQUALITIES[shape.of], demands)

    def _placement(self, constraint: Constraint, shape: Placement, demands: tuple[int, ...]) -> PenaltySpec | None:
        """A hard one mostly needs no penalty, as it has already narrowed the lesson's starts and pools."""
        rule = constraint.rule
        if shape.of == "teacher":
            lesson, every = self._school.lessons[constraint.lessons[0]], frozenset(self._pools.teachers)
            if set(rule.by).isdisjoint(lesson.teachers):
                wrong = every.difference(rule.by) if shape.wanted else every.intersection(rule.by)
                constant = shape.wanted and lesson.candidates is None
            else:
                wrong, constant = frozenset(), not shape.wanted
            table = self._tables.add([1] * len(self._pools.rooms)) if constant else self._tables.teachers(wrong)
            return PenaltySpec(m.WITH_TEACHERS, demands, table=table)
        if rule.hard and not constraint.given and (shape.of != "room" or rule.times is None):
            return None
        if shape.of != "room":
            table = self._tables.times(self._week - (rule.times or set()) if shape.wanted else rule.times)
            return PenaltySpec(m.STARTS_AT if shape.of == "start" else m.PERIODS_AT, demands, table=table)
        if shape.wanted:
            return PenaltySpec(m.IN_POOLS, demands, table=self._tables.pools_outside(rule.rooms))
        parts = tuple(x for main in demands for x in self._demands.parts[main] if self._demands.all[x].role == "room")
        return PenaltySpec(m.PERIODS_IN_POOLS, parts, table=self._tables.times_and_pools(rule.times, rule.rooms))

    def _load(self, constraint: Constraint, shape: Load, demands: tuple[int, ...]) -> PenaltySpec | None:
        assert constraint.resource
        rule, tables, (least, most) = constraint.rule, self._tables, constraint.bounds
        excused = constraint.resource.excused(self._school.week, rule.during, waiting=shape.of == "waits")
        spec = PenaltySpec(_LOADS.get(shape.of, m.LONG_RUNS), demands, during=tables.times(rule.during))
        if shape.of == "run":
            return spec._replace(parameter=most) if most < len(self._school.week.periods) else None
        if shape.even:
            days, (least, most) = len({x.day for x in self._week - excused}) or 1, self._hours(constraint.lessons)
            if constraint.resource.choosable:
                return spec._replace(
                    measure=m.UNEVEN_AS_GIVEN, parameter=days, table=tables.times(self._week - excused)
                )
            table = tables.times_and(self._week - excused, (least // days, -(-most // days)))
            return spec._replace(measure=m.UNEVEN, table=table)
        marked = rule.times if shape.of == "days" else excused
        spec = spec._replace(
            table=tables.locations(shape.of) if spec.measure == m.LOCATION_CHANGES else tables.times(marked)
        )
        if shape.per == "day":
            return spec._replace(day_least=least, day_most=most, spare_days=rule.spare_days)
        return spec._replace(least=least, most=most, allow_empty=bool(least) and constraint.may_be_empty)

    def _transition(self, constraint: Constraint, shape: Transition, demands: tuple[int, ...]) -> PenaltySpec:
        rule, least = constraint.rule, constraint.limit
        if shape.of == "tag":
            return self._among_all(constraint, m.TAG_TOO_SOON, least)
        if shape.of == "night":
            return PenaltySpec(m.MISSING_REST_WRAPPED if rule.wrap else m.MISSING_REST, demands, least)
        if shape.of == "any":
            return PenaltySpec(m.SHORT_PAUSES, demands, least)
        return PenaltySpec(m.SHORT_TRANSFERS, demands, least, self._tables.locations(shape.of))

    def _among_all(self, constraint: Constraint, measure: int, parameter: int) -> PenaltySpec:
        """For the measures that look at the selected lessons among all of the resource's."""
        assert constraint.resource
        demands = self._demands.of(constraint.resource.possible, constraint.week_types)
        varies = scope_of(self._school).open_courses and measure != m.TAG_TOO_SOON
        table = self._tables.given_selection(constraint) if varies else self._tables.selection(constraint.position)
        return PenaltySpec(measure, demands, parameter, table)

    def _count(self, constraint: Constraint, shape: Count, demands: tuple[int, ...]) -> PenaltySpec:
        rule, (least, most) = constraint.rule, constraint.bounds
        if shape.of in ("teacher", "course", "subject"):
            table = self._tables.keys(demands, shape.of)
            return PenaltySpec(m.DIFFERENT, demands, shape.of == "teacher", table, least=least, most=most)
        if shape.even and constraint.given:
            table = self._tables.add((0, scope_of(self._school).days_to_spread(constraint), EVERY_WEEK))
            return PenaltySpec(m.SPREAD, demands, table=table)
        if shape.even and any(map(self._demands.alternatives, demands)):
            table = self._tables.add(
                (*scope_of(self._school).lesson_and_day_counts(constraint.lessons), constraint.week_types)
            )
            return PenaltySpec(m.SPREAD, self._demands.of(constraint.lessons), table=table)
        measure = m.PER_WEEK_IN_POOLS if rule.rooms else _COUNTS[shape.per if shape.of == "meetings" else shape.of]
        times = rule.times if rule.during is None else rule.during
        table = self._tables.times_and_pools(times, rule.rooms) if rule.rooms else self._tables.times(times)
        periods = len(self._week if times is None else times)
        return PenaltySpec(measure, demands, periods, table, least=least, most=most, allow_empty=rule.allow_empty)

    def _hours(self, lessons: Iterable[int]) -> tuple[int, int]:
        return hours_between(self._school.lessons[number] for number in lessons)
