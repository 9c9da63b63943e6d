"""A small integer program, solved by HiGHS."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import accumulate
from math import inf
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import highspy

_TOLERANCE = 1e-7
_MOST_CHOICES_TO_SEARCH = 1_000

Sum = dict[int, float]
"""The factor of each variable in a sum."""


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

    def require(self, total: Sum, *, least: float = -inf, most: float) -> None:
        self._rows.append((total, least, most))

    def add_rising_cost(self, total: Sum, rising_prices: Sequence[float]) -> None:
        """Makes the first unit of a sum cost the first price, and so on."""
        units = range(len(self._costs), len(self._costs) + len(rising_prices))
        self._costs += rising_prices
        self.require(total | dict.fromkeys(units, -1), most=0)

    def solve(self) -> list[int]:
        """The choices that are 1 in the cheapest solution.

        Most days are so nearly an assignment problem that the cheapest solution with fractions has none. If it has, a
        small program is searched for the best whole solution, and a large one is rounded to a good one.
        """
        if not self._choices:
            return []
        import highspy  # It brings numpy, which a day without absences does not need.

        solver, model, choices = highspy.Highs(), self._model(), range(self._choices)  # type: ignore[no-untyped-call]
        solver.silent()
        for name, value in ("threads", 1), ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.01):
            solver.setOptionValue(name, value)
        solver.passModel(model)
        solver.run()
        if self._choices > _MOST_CHOICES_TO_SEARCH:
            self._round(solver)
        elif self._fractions(solver):
            model.integrality_ = [highspy.HighsVarType(n in choices) for n in range(model.num_col_)]
            solver.passModel(model)
            solver.run()
        values = solver.getSolution().col_value
        return [n for n in choices if values[n] > 0.5]

    def _fractions(self, solver: "highspy.Highs") -> list[int]:
        """The choices that are neither 0 nor 1, the nearest to 1 first. Those of the fallback are left to follow."""
        values = solver.getSolution().col_value[: self._choices]
        found = (n for n, value in enumerate(values) if _TOLERANCE < value < 1 - _TOLERANCE and n not in self._fallback)
        return sorted(found, key=lambda n: -values[n])

    def _round(self, solver: "highspy.Highs") -> None:
        """Diving: sets the largest fraction to 1, or to 0 where that is impossible, and solves again."""
        import highspy

        def is_possible(variable: int, value: int) -> bool:
            solver.changeColBounds(variable, value, value)
            solver.run()
            return bool(solver.getModelStatus() == highspy.HighsModelStatus.kOptimal)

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
