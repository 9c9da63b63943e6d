"""Works out the classes, and how each is divided, from the groups that its lessons name."""

from collections import defaultdict
from collections.abc import Sequence
from math import prod

from engine.formats.common import limits
from engine.formats.common.names import fold
from engine.formats.common.safe_text import quoted
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.vocabulary import EVERYTHING, keyword
from engine.model import SchoolClass
from engine.wording import listed


def read_pupils(rows: Sequence[Record]) -> tuple[list[tuple[str, ...]], tuple[SchoolClass, ...]]:
    """The classes or groups of each row, and the school's classes.

    Groups that have the same subject are taken to share no pupils, unless a column says which division each is of.
    """
    classes, groups, stated = (read_names(x, (row[x] for row in rows)) for x in ("class", "group", "division"))
    whole = {fold(name): name for names in classes for name in names}
    spelling = {fold(name): name for names in groups for name in names}
    splits: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    first_rows: dict[str, Record] = {}
    pupils = []
    for row, names, own, division in zip(rows, classes, groups, stated, strict=True):
        found = []
        for name in names:
            owner, group = _owner_and_group(row, name, whole)
            group = group or next((x for x in own if keyword(x) not in EVERYTHING), "")
            group = spelling.setdefault(fold(group), group)
            first_rows.setdefault(owner, row)
            if group:
                splits[owner][division[0] if division else fold(str(row["subject"].value))].append(group)
            found.append(f"{owner}/{group}" if group else owner)
        pupils.append(tuple(dict.fromkeys(found)))
    return pupils, tuple(_school_class(name, splits[name], row) for name, row in first_rows.items())


def _owner_and_group(row: Record, name: str, whole: dict[str, str]) -> tuple[str, str]:
    """With a class 1a, "1a/girls" is a group. "9/A" on its own is the name of a class."""
    owner, _, group = (part.strip() for part in name.partition("/"))
    if not group or fold(owner) not in whole:
        return name, ""
    if fold(group) in whole:
        row["class"].fail(f"{quoted(name)} may be a group, or two classes.", "Put a comma between classes.")
    return whole[fold(owner)], group


def _school_class(name: str, splits: dict[str, list[str]], row: Record) -> SchoolClass:
    # Splits that have a group in common are one division.
    home: dict[str, list[str]] = {}
    for groups in splits.values():
        joined = list(dict.fromkeys(x for group in dict.fromkeys(groups) for x in home.get(group, [group])))
        home |= dict.fromkeys(joined, joined)
        limits.check_limit(
            len(home), limits.MAX_COHORTS_PER_CLASS, f"groups in {quoted(name)}", file=row["class"].report.file
        )
    divisions = tuple(map(tuple, {groups[0]: groups for groups in home.values()}.values()))
    if (count := prod(map(len, divisions))) > limits.MAX_COHORTS_PER_CLASS:
        message = f"The number of combinations of groups in {quoted(name)} is {quoted(count)}."
        row["class"].fail(message, f"The limit is {limits.MAX_COHORTS_PER_CLASS:,}. Name like groups alike.")
    return SchoolClass(name, divisions=divisions)


def division_notes(classes: Sequence[SchoolClass]) -> list[str]:
    divisions = dict.fromkeys(tuple(sorted(groups)) for entry in classes for groups in entry.divisions)
    notes = []
    if apart := [" | ".join(map(quoted, groups)) for groups in divisions if len(groups) > 1]:
        notes.append(f"These groups of a class are taken to share no pupils, and may meet at once: {listed(apart, 8)}.")
    if lone := [quoted(groups[0]) for groups in divisions if len(groups) == 1]:
        remedy = 'To let groups meet at once, give them one word in a column "division".'
        notes.append(f"These groups have no counterpart, and count as their whole class: {listed(lone, 8)}. {remedy}")
    return notes
