"""What the engine raises when it cannot use its input."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Mistake:
    """One thing wrong with the input. The message quotes the offending value."""

    message: str
    remedy: str = ""
    place: str = ""
    file: str = ""

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        text = " ".join(part for part in (self.message, self.remedy) if part)
        return f"{where}: {text}" if where else text


class InputError(ValueError):
    """The input is unusable. `mistakes` lists everything that is wrong with it, not just the first thing."""

    def __init__(self, mistakes: Mistake | Iterable[Mistake]) -> None:
        self.mistakes = (mistakes,) if isinstance(mistakes, Mistake) else tuple(mistakes)
        super().__init__(self.mistakes)

    def __str__(self) -> str:
        return "\n".join(map(str, self.mistakes))
