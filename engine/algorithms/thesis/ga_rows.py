"""Algorithms 17 to 20: the genetic algorithm with crossover I, which swaps the two rows of model IV.

Two parents have two children, each with one's times and the other's rooms. Of two lessons that then want one room at
once, a random one is placed again, by first fit or at random as `Settings.repair` says.
"""

from collections.abc import Iterator

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.compiled.breeding import cross_rows
from engine.algorithms.thesis.genetic import Crossover, Evolution


def prepare(task: Task) -> Iterator[Step]:
    at_random = task.settings.repair == "random"
    crossover = Crossover(cross_rows, "Times of one, rooms of the other", two_children=True, repair_at_random=at_random)
    return Evolution(task, crossover).steps()
