"""Every algorithm by name. Their modules are imported on use, since numba takes a while to load."""

from dataclasses import dataclass
from importlib import import_module
from typing import Literal, cast

from engine.algorithms.contract import Algorithm


@dataclass(frozen=True)
class Listing:
    """What the app and the command line know about an algorithm. `settings` names the fields that it heeds."""

    module: str
    summary: str
    step: Literal["batch", "generation", "lesson", "trial"]
    settings: tuple[str, ...] = ()
    from_thesis: bool = False

    def load(self) -> Algorithm:
        return cast("Algorithm", import_module(f"engine.algorithms.{self.module}").prepare)


_GENETIC = ("population", "elite", "mutation_rate")

ALGORITHMS = {
    "auto": Listing("anneal", "Whichever measures best: at present, anneal", "batch", ("workers",)),
    "anneal": Listing("anneal", "Simulated annealing with Kempe and ejection chains", "batch", ("workers",)),
    "memetic": Listing(
        "memetic", "A genetic algorithm whose children are repaired and improved", "generation", (*_GENETIC, "workers")
    ),
    "first-fit": Listing("thesis.first_fit", "Each lesson takes the first free room and time", "lesson", (), True),
    "busiest-first": Listing("thesis.busiest_first", "First fit, the busiest teacher first", "lesson", (), True),
    "greedy": Listing("thesis.greedy", "The best-scoring time and room for each lesson", "lesson", (), True),
    "monte-carlo": Listing("thesis.monte_carlo", "The best of many random plans", "trial", (), True),
    "ga-rows": Listing(
        "thesis.ga_rows", "Times from one parent, rooms from the other", "generation", (*_GENETIC, "repair"), True
    ),
    "ga-lessons": Listing("thesis.ga_lessons", "Each lesson from a random parent", "generation", _GENETIC, True),
}
