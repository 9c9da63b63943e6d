"""Finds what a name refers to, forgiving letter case, spacing and Unicode normalisation."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property, lru_cache

from engine.errors import InputError, Mistake
from engine.grouping import grouped
from engine.model import Course, Owner, School, SchoolClass, Teacher
from engine.wording import listed, quoted

_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u2060\ufeff"))
_PUNCTUATION = str.maketrans("‐‑‒–—−’‘", "------''")
_WHOLE_AS_DECIMAL = re.compile(r"([0-9]+)[.,]0+")
_MOST_COMPARISONS = 10_000
"""A suggestion costs a look at every name, which must not be done for every line of a large and very wrong file."""


@lru_cache(maxsize=2**14)
def tidy(text: str) -> str:
    """The text in its composed form, with single spaces, and without characters that cannot be seen."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())


@lru_cache(maxsize=2**14)
def fold(name: str) -> str:
    """The form in which names are compared: without differences of case, spacing, dashes or a final dot."""
    folded = re.sub(" ?/ ?", "/", tidy(unicodedata.normalize("NFKC", name).casefold()))
    folded = folded.translate(_PUNCTUATION).removesuffix(".")  # "Pon." is "Pon".
    return whole[1] if (whole := _WHOLE_AS_DECIMAL.fullmatch(folded)) else folded


def unaccented(text: str) -> str:
    """In lower case and without accents, for looking up and sorting: 'zolw' for 'Żółw'."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class Names:
    """The names of one sort of thing. `remedy` says what to do about one that is not among them."""

    def __init__(self, noun: str, names: Iterable[str], remedy: str = "") -> None:
        self.noun = noun
        self._names = dict.fromkeys(names)
        self._remedy = remedy
        self._suggestions: dict[str, str] = {}

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def matching(self, name: str) -> list[str]:
        """The name itself if it is here, or else all that it may stand for."""
        return [name] if name in self._names else self._by_fold.get(fold(name), [])

    def spelled(self, name: str) -> str:
        """The one name that is meant, or else the name as it is."""
        found = self.matching(name)
        return found[0] if len(found) == 1 else name

    def find(self, name: str) -> str:
        """The one name that is meant. Raises InputError when there is none, or several."""
        found = self.matching(name)
        if len(found) == 1:
            return found[0]
        if found:
            message = f"The {self.noun} {quoted(name)} could be any of {listed(map(quoted, found))}"
            raise InputError(Mistake(f"{message}, which differ only in case or spacing.", "Spell it exactly."))
        raise InputError(Mistake(f"There is no {self.noun} {quoted(name)}.", self.suggest(name)))

    def suggest(self, name: str) -> str:
        """What to do about a name that is not here."""
        if name not in self._suggestions and len(self._suggestions) * len(self._names) < _MOST_COMPARISONS:
            close = get_close_matches(fold(name)[:100], self._by_fold, n=1)
            self._suggestions[name] = f"Did you mean {quoted(self._by_fold[close[0]][0])}?" if close else ""
        choices = f"Use one of: {listed(map(quoted, self._names), 20)}." if self._names else ""
        return self._suggestions.get(name) or self._remedy or choices

    def confusable(self) -> list[list[str]]:
        """The groups of names that differ only in case, spacing or punctuation."""
        return [names for names in self._by_fold.values() if len(names) > 1]

    @cached_property
    def _by_fold(self) -> dict[str, list[str]]:
        return grouped((fold(name), name) for name in self._names)


class SchoolNames:
    """The names that a plan may refer to. `classes` has the classes and groups that some lesson has."""

    def __init__(self, school: School) -> None:
        self.subjects = Names("subject", (course.subject for course in school.courses))
        self.teachers = Names("teacher", (teacher.name for teacher in school.teachers))
        self.classes = Names("class", (name for course in school.courses for name in course.classes))
        self.rooms = Names("room", school.room_named)
        self.days = Names("day", school.week.days)
        self.weeks = Names("week", school.week.cycle)
        self.terms = Names("term", school.week.terms)


def without_includes(school: School, names: Iterable[str]) -> list[str]:
    """These classes and groups, with a class that includes others replaced by those."""
    found: dict[str, None] = {}
    for name in names:
        entry = school.owners.get(Owner("class", name))
        parts = entry.includes if isinstance(entry, SchoolClass) else ()
        found |= dict.fromkeys(without_includes(school, parts) if parts else [name])
    return list(found)


def with_subjects_spelled(teachers: Sequence[Teacher], courses: Sequence[Course]) -> tuple[Teacher, ...]:
    """The teachers, with their subjects as the courses spell them. A subject that no course has stays as it is."""
    known = Names("subject", (course.subject for course in courses))
    return tuple(replace(x, subjects=tuple(dict.fromkeys(map(known.spelled, x.subjects)))) for x in teachers)
