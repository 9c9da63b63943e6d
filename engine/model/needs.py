"""What a lesson needs, and which of a meeting's resources fills which need."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from engine.model.resources import Role


class Need(NamedTuple):
    """One resource out of the `candidates`. None among them means that the lesson may go without.

    A fixed teacher is a need with one candidate. A lesson that takes three rooms has three needs.
    """

    role: Role
    candidates: tuple[str | None, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(filter(None, self.candidates))

    @property
    def required(self) -> bool:
        return None not in self.candidates

    @property
    def fixed(self) -> str | None:
        """The resource that every valid plan gives it, if there is no other."""
        return self.candidates[0] if len(self.candidates) == 1 else None


def one_for_each(names: Sequence[str], needs: Sequence[Collection[str | None]]) -> tuple[str, ...] | None:
    """One of the names for each need's candidates, none used twice; or None if there is no such matching."""
    need_of: dict[int, int] = {}

    def fill(need: int, tried: set[int]) -> bool:
        suiting = [at for at, name in enumerate(names) if name in needs[need]]
        for at in sorted(suiting, key=lambda at: at in need_of):
            if at not in tried:
                tried.add(at)
                if at not in need_of or fill(need_of[at], tried):
                    need_of[at] = need
                    return True
        return False

    if not all(fill(need, set()) for need in range(len(needs))):
        return None
    return tuple(names[at] for at in sorted(need_of, key=need_of.__getitem__))
