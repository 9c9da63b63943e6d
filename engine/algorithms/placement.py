"""Puts one lesson where the user wants it, and mends the rest of the plan with the fewest moves that it can find."""

from typing import NamedTuple

from engine.model import Place, Plan, School, Slot
from engine.search.cooling import TemperatureRange
from engine.search.kernel import commands
from engine.search.kernel.layout import NONE
from engine.search.packing.packed import Packed
from engine.search.stability import Stability, weights_in_use
from engine.search.tactics import IMPROVING_REPAIR, MOVE_WEIGHT, REPAIRING
from engine.search.worker import Worker

_ATTEMPT = 700_000
"""The work of one attempt: about 5 ms."""
_FIRST_ATTEMPTS, _FURTHER_ATTEMPTS = 12, 4


class Repair(NamedTuple):
    plan: Plan
    cost: float


class PlacementSearch:
    """The school is packed once, for any number of placements in one plan. It is for one thread at a time.

    The plan need not be valid. Its unplaced lessons stay unplaced, and a result has no more faults than it has.
    """

    def __init__(self, school: School, plan: Plan) -> None:
        commands.run.prepare()
        stability = Stability.fewest_moves(school, plan)
        pins = {lesson.number: place for lesson, place in plan.placed() if lesson.number in plan.pinned}
        self._plan, self._packed = plan, Packed(school, pins, stability)
        self._temperature = stability.move_price / MOVE_WEIGHT
        self._improving_temperature = TemperatureRange(weights_in_use(school))(0)
        self._worker = Worker(self._packed, 0, stability.room_price)
        self._demands, self._units = self._packed.contents["demands"], self._packed.contents["units"]
        self._worker.load(self._packed.encode(plan))
        self._faults = self._worker.evaluation.faults
        self._unplaced = self._packed.units_of(lesson.number for lesson in plan.unplaced())

    def allows(self, number: int, start: Slot, week: str | None = None) -> bool:
        """False where the lesson can never be: its times, a pin, or a lesson that must be there forbid it."""
        return self._unit_at(number, start, week) is not None

    def place(self, number: int, start: Slot, week: str | None = None, *, effort: int = 1) -> Repair | None:
        """The plan with the lesson there, or None if none was found. An `effort` of 1 takes about 50 ms."""
        if (found := self._unit_at(number, start, week)) is None:
            return None
        packed, worker, (unit, slot) = self._packed, self._worker, found
        old = self._plan.places[number]
        wanted = packed.encode(self._plan.with_places({number: (old or Place(*start))._replace(week=week)}))
        wanted.starts[self._units[unit]["first"]] = slot
        held = packed.units_of([number])
        held[unit] = True
        worker.fix(held | self._unplaced)
        worker.tolerate(tolerated := self._faults - (old is None))

        worker.load(wanted)
        if worker.solution().starts[self._units[unit]["first"]] == NONE:
            return None
        self._restart()
        for _ in range(_FIRST_ATTEMPTS * effort):
            worker.search(_ATTEMPT, until_valid=True)
        if worker.best_evaluation.faults > tolerated:
            return None
        best, evaluation = worker.best_solution(), worker.best_evaluation
        for attempt in range(attempts := _FURTHER_ATTEMPTS * effort):
            # The last quarter keeps the number of moves, and looks for fewer changes of room and a lower cost.
            improving = 4 * attempt >= 3 * attempts
            worker.load(best if improving or attempt % 3 else wanted)
            self._restart(improving=improving)
            worker.search(_ATTEMPT)
            if worker.best_evaluation.faults <= tolerated and worker.best_evaluation.cost < evaluation.cost:
                best, evaluation = worker.best_solution(), worker.best_evaluation
        worker.load(best)
        return Repair(packed.decode(best), round(evaluation.cost - worker.change_cost, 6))

    def _restart(self, *, improving: bool = False) -> None:
        if improving:
            self._worker.configure(IMPROVING_REPAIR, self._improving_temperature)
        else:
            self._worker.configure(REPAIRING, self._temperature)
        self._worker.weights.reset()

    def _unit_at(self, number: int, start: Slot, week: str | None) -> tuple[int, int] | None:
        """The lesson's unit, and the slot at which that would start, if it may."""
        packed = self._packed
        demand, _ = next(packed.demands.places(number, Place(*start, week=week)))
        state = self._demands[packed.order.index(demand)]
        slot = packed.school.week.number(start) - int(state["offset"])
        allowed = slot >= 0 and packed.contents["allowed"][self._units[state["unit"]]["allowed"] + slot]
        return (int(state["unit"]), slot) if allowed else None
