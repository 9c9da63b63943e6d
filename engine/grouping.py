"""Groups and distinct items, in the order in which they first appear, which keeps an import reproducible."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


def grouped(pairs: Iterable[tuple[K, V]]) -> defaultdict[K, list[V]]:
    """The values for each key."""
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups


def distinct(items: Iterable[V]) -> tuple[V, ...]:
    return tuple(dict.fromkeys(items))
