"""Works out the classes, and how each is divided, from the groups that its lessons name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import prod

from engine.files import limits
from engine.formats.spreadsheet.class_names import read_attendances
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.vocabulary import EVERYTHING, GROUP_WORD, SEXES, keyword
from engine.grouping import grouped
from engine.matching.names import fold
from engine.model import SchoolClass
from engine.wording import listed, quoted

_GROUP_WORD = re.compile(rf"^(?:{GROUP_WORD})[ .]*(?=[0-9])|^(?:{GROUP_WORD})[ .]+")


def read_pupils(rows: Sequence[Record]) -> tuple[list[tuple[str, ...]], tuple[SchoolClass, ...]]:
    """The classes or groups of each row, and the school's classes.

    Groups that have the same subject are taken to share no pupils, unless a column says which division each is of.
    """
    groups, stated = (read_names(x, (row[x] for row in rows)) for x in ("group", "division"))
    spelling: dict[str, str] = {}
    splits: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    first_rows: dict[str, Record] = {}
    pupils = []
    classes = read_attendances([row["class"] for row in rows])
    for row, attendances, own, division in zip(rows, classes, groups, stated, strict=True):
        found = []
        for owner, named in attendances:
            first_rows.setdefault(owner, row)
            typed = [named] if named else [x for x in own if keyword(x) not in EVERYTHING]
            exact = isinstance(row["class"].value, tuple)
            usual = [spelling.setdefault(x if exact else _GROUP_WORD.sub("", fold(x)), x) for x in typed]
            if usual:
                splits[owner][division[0] if division else fold(str(row["subject"].value))] += usual
            found += [f"{owner}/{group}" for group in usual] or [owner]
        pupils.append(tuple(dict.fromkeys(found)))
    pair_up = not any(stated)
    return pupils, tuple(_school_class(name, splits[name].values(), row, pair_up) for name, row in first_rows.items())


def _school_class(name: str, splits: Iterable[list[str]], row: Record, pair_up: bool) -> SchoolClass:
    divisions = _joined(splits, name, row)
    if pair_up:
        alike = grouped((_series(groups[0]), groups[0]) for groups in divisions if len(groups) == 1)
        divisions = _joined([*divisions, *alike.values()], name, row)
    if (count := prod(map(len, divisions))) > limits.MAX_COHORTS_PER_CLASS:
        message = f"The number of combinations of groups in {quoted(name)} is {quoted(count)}."
        row["class"].fail(message, f"The limit is {limits.MAX_COHORTS_PER_CLASS:,}. Name like groups alike.")
    return SchoolClass(name, divisions=divisions)


def _joined(splits: Iterable[Sequence[str]], name: str, row: Record) -> tuple[tuple[str, ...], ...]:
    """Splits that have a group in common are one division."""
    home: dict[str, list[str]] = {}
    for groups in splits:
        joined = list(dict.fromkeys(x for group in dict.fromkeys(groups) for x in home.get(group, [group])))
        home |= dict.fromkeys(joined, joined)
        row["class"].report.check_limit(len(home), limits.MAX_COHORTS_PER_CLASS, f"groups in {quoted(name)}")
    return tuple(map(tuple, {groups[0]: groups for groups in home.values()}.values()))


def _series(group: str) -> str:
    """The same for groups whose names show them to be counterparts: "gr. 1" and "gr. 2", or girls and boys."""
    if any(keyword(group) in words for words in SEXES):
        return "girls and boys"
    return re.sub("[0-9]+|^[a-d]$|^i+$", "#", _GROUP_WORD.sub("", fold(group)), count=1)


def division_notes(classes: Sequence[SchoolClass]) -> list[str]:
    divisions = dict.fromkeys(tuple(sorted(groups)) for entry in classes for groups in entry.divisions)
    notes = []
    if apart := [" | ".join(map(quoted, groups)) for groups in divisions if len(groups) > 1]:
        notes.append(f"These groups of a class are taken to share no pupils, and may meet at once: {listed(apart, 8)}.")
    if lone := [quoted(groups[0]) for groups in divisions if len(groups) == 1]:
        remedy = 'To let groups meet at once, give them one word in a column "division".'
        notes.append(f"These groups have no counterpart, and count as their whole class: {listed(lone, 8)}. {remedy}")
    return notes
