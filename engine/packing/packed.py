"""A school in the kernel's terms, and the way between its plans and the kernel's arrays."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.kernel import measures as m
from engine.kernel.layout import NO_ROOM, NONE
from engine.model import Place, Plan, School, scope_of
from engine.packing.pools import Pools
from engine.packing.rows import clash_rows, holders, is_exclusive
from engine.packing.starts import narrowed, open_starts
from engine.packing.tables import Tables
from engine.packing.terms import Charge, Gauge, Terms
from engine.packing.units import tie, untied


class Genome(NamedTuple):
    """A plan as the kernel holds it: a slot, or NONE, and a pool for each lesson, in the kernel's order."""

    starts: NDArray[np.int16]
    pools: NDArray[np.int16]


class Stability(NamedTuple):
    """A plan to stay close to, the price of moving a lesson, and that of giving an unmoved one another room."""

    plan: Plan
    move_price: float
    room_price: float


class Packed:
    """With `literal`, nothing is tied or pooled, so that any plan without clashes can be laid out just as it is."""

    def __init__(
        self,
        school: School,
        pins: Mapping[int, Place] | None = None,
        stability: Stability | None = None,
        *,
        literal: bool = False,
    ) -> None:
        self.school, self.pins = school, dict(pins or {})
        self.pools = Pools(school, self.pins, singly=literal or stability is not None)
        duties = scope_of(school).duties
        exclusive = [] if literal else [duty for duty in duties if is_exclusive(duty)]
        rows = clash_rows(school, self.pools, exclusive)
        rows_of = holders(rows, len(school.lessons))
        tied = untied(school) if literal else tie(school, rows_of, self.pins)
        units = tied.units
        starts = open_starts(school, units, self.pools, self.pins)
        if not literal:
            starts = narrowed(school, units, starts, rows_of)
        self.order = [number for members in units for number in members]
        """The school's number of each of the kernel's lessons."""
        self._position = np.argsort(self.order)

        terms = Terms(school, self.pools, self.order)
        settled = tied.settled | set(map(id, exclusive))
        charges = [
            *(Charge(Gauge(m.UNPLACED, tuple(members)), hard=len(members)) for members in units),
            *terms.of_costs(),
            *(charge for duty in duties if id(duty) not in settled for charge in terms.of_duty(duty)),
            *(terms.of_changes(*stability) if stability else ()),
        ]
        tables = Tables(school, self.pools, terms, rows, _merged(charges), self._position.tolist())
        self.charges = tables.charges
        """What each of the kernel's terms stands for."""
        self.contents = tables.board(units, starts, self.pins)
        """The fields of a new `layout.Board`."""

    def encode(self, plan: Plan) -> Genome:
        """A lesson whose room is not open to it keeps its time, and gets one that is."""
        week, starts, pools = self.school.week, [], []
        for number in self.order:
            place, choices = self.pins.get(number) or plan.places[number], self.pools.choices[number] or (NO_ROOM,)
            pool = self.pools.pool_of.get(place.room) if place else None
            inside = place and place.day < len(week.days) and place.period < len(week.periods)
            starts.append(week.number(place.start) if place and inside else NONE)
            pools.append(pool if pool in choices else choices[0])
        return Genome(np.array(starts, np.int16), np.array(pools, np.int16))

    def decode(self, genome: Genome) -> Plan:
        places = self.pools.hand_out(genome.starts[self._position].tolist(), genome.pools[self._position].tolist())
        return Plan(self.school.lessons, tuple(places)).with_places(self.pins).with_pins(self.pins)


def _merged(charges: Iterable[Charge]) -> list[Charge]:
    """Cohorts with the same lessons need measuring only once."""
    merged: dict[object, Charge] = {}
    for charge in charges:
        key = charge.gauge, charge.rule
        if twin := merged.get(key):
            charge = twin._replace(hard=twin.hard + charge.hard, price=twin.price + charge.price)
        merged[key] = charge
    return list(merged.values())
