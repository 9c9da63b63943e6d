"""Small helpers for messages in plain words."""

from collections.abc import Iterable


def counted(number: float, noun: str, plural: str = "") -> str:
    """'1 lesson', '3 lessons'."""
    return f"{number:.12g} {noun if number == 1 else plural or noun + 's'}"


def listed(names: Iterable[str], most: int = 4) -> str:
    """'A, B and C', or 'A, B, C, D and 5 more'."""
    shown = list(names)
    if len(shown) > most + 1:
        shown[most:] = [f"{len(shown) - most} more"]
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)


def noun_and_names(noun: str, names: Iterable[str], plural: str = "") -> str:
    """'room 101', or 'rooms 101 and 102'."""
    shown = list(names)
    return f"{plural or noun + 's' if len(shown) > 1 else noun} {listed(shown)}"


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the names in the text as they are."""
    return text[:1].upper() + text[1:]
