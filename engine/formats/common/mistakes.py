"""Gathers the mistakes in a file, so that all are told at once."""

from engine.errors import InputError, Mistake
from engine.formats.common.limits import MAX_MISTAKES


class MistakeList:
    """Each mistake is told once, in the order of the ranks. A file with too many is not read any further."""

    def __init__(self) -> None:
        self._ranks: dict[Mistake, int] = {}

    def add(self, mistake: Mistake, rank: int = 0) -> None:
        """The `rank` is usually the mistake's line."""
        self._ranks.setdefault(mistake, rank)
        if len(self._ranks) >= MAX_MISTAKES:
            stop = Mistake(f"Reading stopped after {MAX_MISTAKES} mistakes.", "Mend these first.", file=mistake.file)
            raise InputError([*self._in_order(), stop])

    def raise_any(self) -> None:
        if self._ranks:
            raise InputError(self._in_order())

    def _in_order(self) -> list[Mistake]:
        return sorted(self._ranks, key=self._ranks.__getitem__)
