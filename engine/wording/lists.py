"""Numbers of things, and lists of names, in words."""

from collections.abc import Iterable

from engine.wording.messages import tr, trn


def counted(number: float, noun: str, plural: str = "") -> str:
    """'1 lesson', '3 lessons'."""
    return f"{number:.12g} {noun if number == 1 else plural or noun + 's'}"


def listed(names: Iterable[str], most: int = 4) -> str:
    """'A, B and C', or 'A, B, C, D and 5 more'."""
    shown = list(names)
    if len(shown) > most + 1:
        shown[most:] = [trn("{n} more", "{n} more", len(shown) - most)]
    if len(shown) > 1:
        return tr("{others} and {last}", others=tuple(shown[:-1]), last=shown[-1])
    return shown[0] if shown else ""


def noun_and_names(noun: str, names: Iterable[str], plural: str = "") -> str:
    """'room 101', or 'rooms 101 and 102'."""
    shown = list(names)
    return f"{plural or noun + 's' if len(shown) > 1 else noun} {listed(shown)}"
