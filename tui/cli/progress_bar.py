"""A search's progress, as a bar on a terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from rich.console import Console
from rich.progress import BarColumn, TextColumn
from rich.progress import Progress as ProgressBar
from rich.table import Column

from engine.algorithms.contract import Fitness
from engine.run import Progress
from tui.cli import output


@contextmanager
def progress_bar(label: str, *, resolving: bool) -> Iterator[Callable[[Progress], None]]:
    """Gives a function that shows a run's progress. The bar is cleared at the end."""
    console = Console(stderr=True)
    bar = ProgressBar(
        TextColumn("{task.description}", markup=False),
        BarColumn(bar_width=24),
        TextColumn("{task.fields[summary]}", markup=False, table_column=Column(no_wrap=True)),
        console=console,
        transient=True,
        refresh_per_second=5,
        redirect_stdout=False,
        disable=not console.is_interactive,
    )
    task = bar.add_task(label, total=None, summary="")

    def show(progress: Progress) -> None:
        total = None if progress.used is None else 1
        bar.update(task, total=total, completed=progress.used or 0, summary=_summary(progress, resolving))

    bar.start()
    try:
        yield show
    finally:
        with suppress(OSError):  # after a hang-up there is no terminal left, but there is still a plan to save
            bar.stop()


def _summary(progress: Progress, resolving: bool) -> str:
    if progress.best is None:
        return progress.status
    return f"{progress.seconds:.0f} s · {_fitness(progress.best.fitness, resolving)}"


def _fitness(fitness: Fitness, resolving: bool) -> str:
    if not fitness.valid:
        return f"{fitness.unplaced} unplaced · {fitness.broken} broken"
    moved = f" · {fitness.moved} moved" if resolving else ""
    return f"valid{moved} · cost {output.figure(fitness.cost)}"
