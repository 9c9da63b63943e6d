"""The penalties on teachers' loads, and on courses that are split between chosen teachers."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor, lcm

from engine.model import EVERY_WEEK
from engine.problem import scope_of
from engine.problem.hour_limits import hour_limits
from engine.problem.staffing import TOLERANCE
from engine.search.kernel import measures as m
from engine.search.packing.demands import Demands
from engine.search.packing.penalties import PenaltySpec
from engine.search.packing.pools import Pools
from engine.search.packing.tables import Tables
from engine.search.packing.units import Members

_FINEST = 100_000


class Workloads:
    """The kernel counts loads in whole numbers, so an hour is `scale` units: as few as keep every load exact."""

    def __init__(self, demands: Demands, pools: Pools) -> None:
        self._demands, self._pools, self._school = demands, pools, demands.school
        self._hours = [self._school.workload(x.lesson) if x.role == "teacher" else 0 for x in demands.all]
        self._fixed = scope_of(self._school).fixed_hours if pools.teachers else {}
        loads = (self._school.teacher_named[name].load or 0 for name in pools.teachers)
        hours = {*self._hours, *self._fixed.values(), *loads}
        self.scale = min(lcm(*(Fraction(x).limit_denominator(_FINEST).denominator for x in hours)), _FINEST)

    def units(self, demand: int) -> int:
        return round(self._hours[demand] * self.scale)

    def penalties(self, tables: Tables) -> Iterator[PenaltySpec]:
        school, scale = self._school, self.scale
        for name, pool in self._pools.teachers.items():
            teacher, fixed = school.teacher_named[name], self._fixed[name]
            spec = PenaltySpec(m.WORKLOAD, (), pool, owner=scope_of(school).teachers[name].owner)
            if teacher.max_load is not None:
                yield spec._replace(most=floor((teacher.max_load - fixed + TOLERANCE) * scale), divisor=scale, hard=1)
            if teacher.load is not None and (price := school.costs.load_deviation):
                load, unit = round((teacher.load - fixed) * scale), 1 / scale**2
                yield spec._replace(least=load, most=load, growth=m.SQUARE, price=price * unit, unit=unit)
        for course, lessons in scope_of(school).open_courses.items():
            mains, cost = self._demands.of(lessons), school.courses[course].split_cost
            if len(mains) > 1 and cost != 0:
                table = tables.add([0] * len(mains))
                yield PenaltySpec(m.DIFFERENT, mains, True, table, most=1, hard=cost is None, price=cost or 0)

    def of_times(self, tables: Tables, units: list[Members]) -> Iterator[PenaltySpec]:
        """What times would ask of a staffing: different teachers for a unit's lessons, and no more hours than fit."""
        for members in units:
            at_once = tuple(x for x, offset in members.items() if not offset and not self._demands.all[x].need)
            lessons = [self._demands.all[main].lesson for main in at_once]
            weekly = all(self._demands.all[main].week_types == EVERY_WEEK for main in at_once)
            if len(at_once) > 1 and weekly and (chosen := sum(x.candidates is not None for x in lessons)):
                least, table = (
                    chosen + len({name for x in lessons for name in x.teachers}),
                    tables.keys(at_once, "teacher"),
                )
                yield PenaltySpec(m.DIFFERENT, at_once, True, table, least=least, most=least, hard=1, allow_empty=True)
        if all(course.workload is None for course in self._school.courses):
            for name, limits in hour_limits(self._school).items():
                if pool := self._pools.teachers.get(name):
                    most = floor(max(limits.weekly - self._fixed[name] + TOLERANCE, 0) * self.scale)
                    yield PenaltySpec(m.WORKLOAD, (), pool, most=most, divisor=self.scale, hard=1)
