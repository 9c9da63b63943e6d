"""A small integer program, solved by HiGHS."""

import time
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import accumulate
from math import inf
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import highspy

_TOLERANCE = 1e-7
_MOST_CHOICES_TO_SEARCH = 1_000
MOST_SECONDS = 20.0

Sum = dict[int, float]
"""The factor of each variable in a sum."""


class NoSolutionError(Exception):
    """HiGHS has run out of time, or has failed, without a whole solution."""


def added(*sums: Sum) -> Sum:
    found: Sum = defaultdict(float)
    for one in sums:
        for variable, factor in one.items():
            found[variable] += factor
    return {variable: factor for variable, factor in found.items() if factor}


class IntegerProgram:
    """It begins with a variable of 0 or 1 for each cost. Those that `add_rising_cost` adds may be fractions.

    The choices of the `fallback` must make a solution by themselves.
    """

    def __init__(self, costs: list[float], fallback: Collection[int]) -> None:
        self._costs, self._choices, self._fallback = costs, len(costs), fallback
        self._rows: list[tuple[Sum, float, float]] = []
        self._deadline = inf

    def require(self, total: Sum, *, least: float = -inf, most: float) -> None:
        self._rows.append((total, least, most))

    def add_rising_cost(self, total: Sum, rising_prices: Sequence[float]) -> None:
        """Makes the first unit of a sum cost the first price, and so on."""
        units = range(len(self._costs), len(self._costs) + len(rising_prices))
        self._costs += rising_prices
        self.require(total | dict.fromkeys(units, -1), most=0)

    def solve(self) -> list[int]:
        """The choices that are 1 in the cheapest solution.

        Most are so nearly an assignment problem that the cheapest solution with fractions has none. If it has, a
        small program is searched for the best whole solution, and a large one is rounded to a good one. After
        `MOST_SECONDS` it gives the best that it has, or raises NoSolutionError.
        """
        if not self._choices:
            return []
        import highspy  # It brings numpy, which a program without choices does not need.

        solver, model, choices = highspy.Highs(), self._model(), range(self._choices)  # type: ignore[no-untyped-call]
        solver.silent()
        for name, value in ("threads", 1), ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.01):
            solver.setOptionValue(name, value)
        solver.passModel(model)
        self._deadline = time.monotonic() + MOST_SECONDS
        if not self._run(solver):
            raise NoSolutionError
        if self._choices > _MOST_CHOICES_TO_SEARCH:
            self._round(solver)
        elif self._fractions(solver):
            model.integrality_ = [highspy.HighsVarType(n in choices) for n in range(model.num_col_)]
            solver.passModel(model)
            if not self._run(solver, best_so_far=True):
                raise NoSolutionError
        values = solver.getSolution().col_value
        return [n for n in choices if values[n] > 0.5]

    def _run(self, solver: "highspy.Highs", *, best_so_far: bool = False) -> bool:
        """True if it has found a solution, and False if there is none. Raises NoSolutionError if it cannot tell."""
        import highspy

        if (left := self._deadline - time.monotonic()) <= 0:
            raise NoSolutionError
        solver.setOptionValue("time_limit", solver.getRunTime() + left)  # Its clock goes on from run to run.
        solver.run()
        status, statuses = solver.getModelStatus(), highspy.HighsModelStatus
        if status in (statuses.kOptimal, statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
            return bool(status == statuses.kOptimal)
        if best_so_far and solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
            return True
        raise NoSolutionError

    def _fractions(self, solver: "highspy.Highs") -> list[int]:
        """The choices that are neither 0 nor 1, the nearest to 1 first. Those of the fallback are left to follow."""
        values = solver.getSolution().col_value[: self._choices]
        found = (n for n, value in enumerate(values) if _TOLERANCE < value < 1 - _TOLERANCE and n not in self._fallback)
        return sorted(found, key=lambda n: -values[n])

    def _round(self, solver: "highspy.Highs") -> None:
        """Diving: sets the largest fraction to 1, or to 0 where that is impossible, and solves again."""

        def is_possible(variable: int, value: int) -> bool:
            solver.changeColBounds(variable, value, value)
            return self._run(solver)

        raised: list[int] = []
        while fractions := self._fractions(solver):
            if is_possible(variable := fractions[0], 1):
                raised.append(variable)
                continue
            # With nothing set to 1 the fallback is possible, so this ends.
            while not is_possible(variable, 0):
                solver.changeColBounds(raised.pop(), 0, 1)

    def _model(self) -> "highspy.HighsLp":
        import highspy

        model, count = highspy.HighsLp(), len(self._costs)
        sums, model.row_lower_, model.row_upper_ = map(list, zip(*self._rows, strict=True))
        model.num_col_, model.num_row_ = count, len(sums)
        model.col_cost_, model.col_lower_, model.col_upper_ = self._costs, [0] * count, [1] * count
        matrix = model.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_ = list(accumulate(map(len, sums), initial=0))
        matrix.index_ = [variable for total in sums for variable in total]
        matrix.value_ = [factor for total in sums for factor in total.values()]
        return model
