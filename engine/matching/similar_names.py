"""Finds names that may be one person's: a typo, an initial, a title, or the surname put first."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from engine.matching.names import unaccented

_TITLES = frozenset(("mr", "mrs", "ms", "miss", "dr", "prof", "mgr", "inz", "ks", "pan", "pani", "herr", "frau"))
_SHORTEST_WITH_TYPO, _LONGEST = 4, 60

_Words = tuple[str, ...]


def similar_names(names: Iterable[str]) -> list[tuple[str, ...]]:
    """Groups of names that may be one person, in the order given. "D. Evans" is in the group of each that it fits."""
    words = {name: parts for name in names if len(name) <= _LONGEST and (parts := _words(name))}
    groups = {name: {name} for name in words}
    first_with: dict[_Words, str] = {}
    for name, parts in words.items():
        for key in _typo_variants(parts):
            if (joined := groups[first_with.setdefault(key, name)]) is not groups[name]:
                joined |= groups[name]
                groups.update(dict.fromkeys(groups[name], joined))
    spelled = {tuple(sorted(parts)): name for name, parts in words.items()}
    found: dict[int, set[str]] = defaultdict(set)
    shortened = set()
    for name, parts in words.items():
        shorter = {x for key in _abbreviations(parts) if key in spelled for x in groups[spelled[key]]} - groups[name]
        found[id(groups[name])] |= groups[name] | shorter
        shortened |= shorter
    order = {name: position for position, name in enumerate(words)}
    return [tuple(sorted(x, key=order.__getitem__)) for x in found.values() if len(x) > 1 and not x <= shortened]


def _words(name: str) -> _Words:
    """Initials alone, such as "KO" and "Ko", are meant to differ, and have no words. Nor has a remark in brackets."""
    bare = re.sub(r"\([^()]{4,}\)", "", unaccented(name))
    parts = tuple(word for word in re.findall(r"[^\W_]+", bare) if word not in _TITLES)
    return parts if any(len(word) >= _SHORTEST_WITH_TYPO - 1 for word in parts) and len(name) > 3 else ()


def _typo_variants(parts: _Words) -> Iterator[_Words]:
    """The words in any order, and with any one letter left out: two names a typo apart have one of these in common."""
    yield tuple(sorted(parts))
    for at, word in enumerate(parts):
        if word.isalpha() and len(word) >= _SHORTEST_WITH_TYPO + 2 * (len(parts) == 1):
            for letter in range(len(word)):
                yield tuple(sorted((*parts[:at], word[:letter] + word[letter + 1 :], *parts[at + 1 :])))


def _abbreviations(parts: _Words) -> Iterator[_Words]:
    """The surname, which may be first or last, alone or with the other end of the name in full or as an initial."""
    if len(parts) > 1 and all(word.isalpha() for word in parts):
        for surname, other in (parts[-1], parts[0]), (parts[0], parts[-1]):
            if len(surname) > 1:
                yield from (tuple(sorted(x)) for x in ([surname], [surname, other[0]], [surname, other]))
