"""Shortens long names so that they can still be told apart."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from rich.cells import cell_len, set_cell_size

from engine.grouping import grouped
from engine.problem.vacancies import is_vacancy
from engine.wording import plain
from tui.appearance.text import clip

_MORE_VARIED = 1.2


class ShortNames:
    """A name is simply cut, unless that would make it look like another of the set."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = tuple(dict.fromkeys(names))

    def of(self, name: str, width: int) -> str:
        """Any other text comes back as it is, to be cut by the caller."""
        return name if cell_len(name) <= width else _told_apart(self._names, width).get(name, name)


class PersonNames(ShortNames):
    """'Anna Baker' becomes 'A. Baker', and then 'Baker', as long as that is nobody else's."""

    def of(self, name: str, width: int) -> str:
        """Unless all the names fit, all are shortened, so that a list of them looks alike."""
        return _by_surname(self._names, width).get(name) or super().of(name, width)


class RoomNames(ShortNames):
    """'Room 12' becomes '12', if there is no room of that name."""

    def of(self, name: str, width: int) -> str:
        word, _, rest = name.partition(" ")
        if word.casefold() == "room" and rest not in self._names and 0 < cell_len(rest) <= width < cell_len(name):
            return rest
        return super().of(name, width)


@lru_cache(maxsize=32)
def _by_surname(names: tuple[str, ...], width: int) -> dict[str, str]:
    if max(map(cell_len, names), default=0) <= width:
        return {}
    words = {name: name.replace(",", " ").split() for name in names if len(name.split()) > 1 and not is_vacancy(name)}
    posts = {name: short for name, parts in words.items() if (short := _post(parts))}
    # Surnames repeat less than first names do, which tells a list that has them first.
    firsts, lasts = ({parts[at] for name, parts in words.items() if name not in posts} for at in (0, -1))
    surname_first = len(firsts) > max(len(lasts) + 1, len(lasts) * _MORE_VARIED)

    def forms(name: str) -> list[str]:
        if name in posts:
            word, _, marks = posts[name].partition(" ")
            shorter = [f"{clip(word, room)} {marks}"] if marks and (room := width - cell_len(marks) - 1) > 2 else []
            return [x for x in (posts[name], name, *shorter) if cell_len(x) <= width]
        parts = words[name]
        surname, given = (parts[0], parts[-1]) if surname_first or "," in name else (parts[-1], parts[0])
        if not surname[0].isalpha() or cell_len(surname) < 3:
            return []
        whole = [x for x in (f"{given[0]}. {surname}", surname) if cell_len(x) <= width]
        if cell_len(name) <= width:
            return [*whole[:1], name]
        return [*whole, *(clip(x, width).rstrip() for x in (surname, f"{given[0]}.{surname}", given[0] + surname))]

    ways = {name: forms(name) for name in words}
    users = Counter(form for own in ways.values() for form in set(own))
    users.update(name for name in names if name not in words)
    return {name: next((form for form in own if users[form] == 1), "") for name, own in ways.items()}


def _post(words: Sequence[str]) -> str:
    """'English teacher A' has no surname, and becomes 'English A'. It is empty for a person's name."""
    marks = [word for word in words[1:] if not word.islower()]
    is_post = not words[0].islower() and len(marks) < len(words) - 1 and all(len(mark) < 3 for mark in marks)
    return " ".join([words[0], *marks]) if is_post else ""


@lru_cache(maxsize=128)
def _told_apart(names: tuple[str, ...], width: int) -> dict[str, str]:
    alike = grouped((clip(name, width), name) for name in names)
    short: dict[str, str] = {}
    taken = {beginning.rstrip() for beginning, group in alike.items() if len(group) == 1}
    for group in alike.values():
        if len(group) > 1:
            shared = next((at for at, letters in enumerate(zip(*group, strict=False)) if len(set(letters)) > 1), width)
            ways = (
                [_abbreviated(name, width) for name in group],
                [_without_middle(name, max(1, len(name) - (width - width // 3 - 1)), width) for name in group],
                [_without_middle(name, shared, width) for name in group],
            )
            fitted = ([_fitted(name, width) for name in way] for way in ways)
            best = max(fitted, key=lambda way: len(set(way) - taken))
            taken.update(best)
            short.update(zip(group, best, strict=True))
    return short


def _fitted(name: str, width: int) -> str:
    """One ellipsis says that a name is cut, and a second would only cost a letter."""
    return (set_cell_size(plain(name), width) if "…" in name[:width] else clip(name, width)).rstrip()


def _abbreviated(name: str, width: int) -> str:
    """'Lower Sixth Science' becomes 'Lo Six Sci'. Codes, like 2b or GH, stay whole."""
    words = name.split()
    spelled = [
        at for at, word in enumerate(words) if not (any(map(str.isdigit, word)) or (word.isupper() and len(word) < 4))
    ]
    while spelled and cell_len(" ".join(words)) > width:
        longest = max(spelled, key=lambda at: len(words[at]))
        if len(words[longest]) == 1:
            return "".join(words)
        words[longest] = words[longest][:-1]
    return " ".join(words)


def _without_middle(name: str, resume_at: int, width: int) -> str:
    return name if cell_len(name) <= width else f"{name[: width // 3]}…{name[resume_at:]}"
