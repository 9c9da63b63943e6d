"""Names from other programs, which may be empty, repeated or hold anything, as names that a file can tell apart."""

from collections import Counter
from collections.abc import Callable, Iterable

from engine.files.limits import MAX_NAME_LENGTH
from engine.matching.names import tidy
from engine.wording import plain


def storable(text: str, longest: int) -> str:
    """The text as a school file can hold it. The caller leaves room for whatever it adds to a name."""
    return tidy(plain(tidy(text[: 2 * MAX_NAME_LENGTH]))[:longest])


class UniqueNames:
    """Hands out names, with a number after any that is taken. Two names are the same if their `key` is."""

    def __init__(self, taken: Iterable[str] = (), key: Callable[[str], str] = str) -> None:
        self._key = key
        self._uses = Counter(map(key, ("", *taken)))

    def add(self, wanted: str, *others: str, prefix: str = "") -> str:
        """The first of these names that is free once the `prefix` is put before it, or else the first with a number."""
        uses, key = self._uses, self._key
        name = next((x for x in (wanted, *others) if not uses[key(prefix + x)]), wanted)
        while uses[key(prefix + name)]:
            uses[key(prefix + wanted)] += 1
            name = f"{wanted} ({uses[key(prefix + wanted)]})".lstrip()
        uses[key(prefix + name)] += 1
        return name
