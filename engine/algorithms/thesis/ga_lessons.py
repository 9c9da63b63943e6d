"""Algorithms 17 and 21: the genetic algorithm with crossover II, which goes through model IV column by column.

Each lesson tries a random parent's time and room, then the other parent's. The rest are placed at random.
"""

from collections.abc import Iterator

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.compiled.breeding import cross_lessons
from engine.algorithms.thesis.genetic import Crossover, Evolution


def prepare(task: Task) -> Iterator[Step]:
    crossover = Crossover(cross_lessons, "Each lesson from either parent", two_children=False, repair_at_random=True)
    return Evolution(task, crossover).steps()
