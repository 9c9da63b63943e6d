"""The words of printouts. A language is one file in `languages/`, named by its code."""

import tomllib
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).with_name("languages")


class Language:
    """Call it with a phrase's key and its values, as in `say("week.unplaced", lessons=...)`."""

    def __init__(self, code: str) -> None:
        self.code = code
        tables = tomllib.loads((_FOLDER / f"{code}.toml").read_text("utf-8"))
        self.phrases: dict[str, str | list[str]] = {
            f"{name}.{key}": phrase for name, table in tables.items() for key, phrase in table.items()
        }

    def __call__(self, key: str, **values: object) -> str:
        phrase = self.phrases[key]
        if isinstance(phrase, list):
            phrase = phrase[values["n"] != 1]
        return phrase.format(**values)

    def listed(self, names: Iterable[str], most: int = 4) -> str:
        """'A, B and C', or 'A, B, C, D and 5 more'."""
        shown = list(names)
        if len(shown) > most + 1:
            return self("list.more", names=", ".join(shown[:most]), n=len(shown) - most)
        return self("list.last", names=", ".join(shown[:-1]), last=shown[-1]) if len(shown) > 1 else "".join(shown)

    def number(self, value: float) -> str:
        """'18' or '18.5'."""
        return f"{round(value, 2):g}".replace(".", self("week.decimal_mark"))

    def weekday(self, number: int) -> str:
        """The name of a weekday, with Monday as 0."""
        return self.phrases["date.weekdays"][number]

    def date(self, day: date) -> str:
        """'12 January 2027'."""
        return self("date.full", day=day.day, month=self.phrases["date.months"][day.month - 1], year=day.year)

    def weeks(self, weeks: Sequence[str], terms: Sequence[str]) -> str:
        """'week A', 'term II' or 'weeks A, B · term II'. It is empty for every week."""
        parts = ("date.weeks", weeks), ("date.terms", terms)
        return " · ".join(self(key, n=len(names), names=", ".join(names)) for key, names in parts if names)


def language_codes() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@cache
def language(code: str) -> Language:
    return Language(code)


def languages() -> list[Language]:
    return [language(code) for code in language_codes()]
