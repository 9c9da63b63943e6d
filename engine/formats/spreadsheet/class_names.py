"""Tells the classes and groups in a cell, however they were typed: "1a gr. 1", "4a,b", "6" + "A"."""

import re
from collections import defaultdict
from collections.abc import Sequence

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.naming import class_key, read_names
from engine.formats.spreadsheet.sheets import cell_text
from engine.formats.spreadsheet.vocabulary import CLASS_WORD, EVERYTHING, GROUP_WORD, SEXES, keyword
from engine.matching.names import fold, tidy
from engine.wording import listed, quoted

Attendance = tuple[str, str]
"""A class, and its group, which is empty for the whole class."""

_BETWEEN = " /_|:.([–-"
_NUMBERED = rf"(?:{GROUP_WORD})(?:[ .]*[0-9]{{1,2}}|[ .]+\w{{1,12}})"
_GROUP = re.compile(rf"{_NUMBERED}|[1-4]/[2-4]", re.IGNORECASE)
_YEAR = re.compile(r"([0-9]{1,2}|[IVX]+)([^\W\d]*)")
_LONGEST_NAME = 60


def with_class_joined(rows: list[Record]) -> list[Record]:
    """Joins a class that is spread over columns: a grade and a class's letter, or a class and its section."""
    joined = [_joined(row) for row in rows]
    if example := next((new["class"] for old, new in zip(rows, joined, strict=True) if old is not new), None):
        example.report.notes.append(f"Columns are joined to name the classes, as in {quoted(example.value)}.")
    return joined


def _joined(row: Record) -> Record:
    if not row["class"].given or not (row["grade"].given or row["section"].given):
        return row
    name, grade, section = (cell_text(row[thing]) or "" for thing in ("class", "grade", "section"))
    if re.search(r"\d|^[IVX]+", name) or re.search(r"\d{4}", grade):  # It has its grade, or that is the school year.
        grade = ""
    first, second = (grade, name) if grade else (name, section)
    if not (parts := [part.strip() for part in re.split("[,;+&/]", second) if keyword(part)]):
        return row
    space = " " * (not first[-1:].isdigit() or not all(part.isalpha() and len(part) < 3 for part in parts))
    starts = [start.strip() for start in re.split("[,;+&]", first)]
    whole = [y if fold(y).startswith(fold(x)) and y != x else x + space + y for x in starts for y in parts]
    return row.changed({"class": row["class"]._replace(value="; ".join(whole))})


def read_attendances(cells: Sequence[Field]) -> list[list[Attendance]]:
    """The classes and groups in each cell. Names that a program has listed are divided only at a slash."""
    named = read_names("class", cells, _completed)
    first_cells = {name: cell for cell, names in reversed(list(zip(cells, named, strict=True))) for name in names}
    everyone = list(dict.fromkeys(name for names in named for name in names))
    known = {class_key(name): name for name in everyone}
    divided = {name: _divided(name, first_cells[name], known) for name in everyone}
    typed = {name: parts for name, parts in divided.items() if not isinstance(first_cells[name].value, tuple)}
    notes = cells[0].report.notes if cells else []
    if groups := [
        f"{quoted(name)} of {quoted(x)}" for name, (x, group) in typed.items() if group and name != f"{x}/{group}"
    ]:
        notes.append(f"These are taken as groups, and not as classes of their own: {listed(groups, 3)}.")
    joint = _joint_names(list(dict.fromkeys(owner for owner, _ in typed.values())), notes)
    return [
        [(owner, divided[name][1]) for name in names for owner in joint.get(divided[name][0], divided[name][:1])]
        for names in named
    ]


def _completed(names: Sequence[str]) -> list[str]:
    """A list may leave out what its names share: "4a, b", "1a, gr. 2" and "1a gr. 1, 2"."""
    found: list[str] = []
    for name in names:
        year = _YEAR.fullmatch(found[-1]) if found else None
        group = re.fullmatch(rf"(.+\W(?:{GROUP_WORD})[ .]*)[0-9]", found[-1], re.IGNORECASE) if found else None
        if found and _is_group_name(name) and "/" not in name:
            found[-1] += f" {name}"
        elif group and name.isdigit():
            found.append(group[1] + name)
        else:
            found.append(year[1] + name if year and year[2] and name.isalpha() and len(name) == 1 else name)
    return found


def _is_group_name(text: str) -> bool:
    return bool(_GROUP.fullmatch(text)) or any(keyword(text) in words for words in SEXES)


def _divided(name: str, cell: Field, known: dict[str, str]) -> Attendance:
    """A group follows the name of a class that also stands alone, or is called a group. "9/A" alone is a class."""
    literal = isinstance(cell.value, tuple)
    separators = "/" if literal else _BETWEEN
    cuts = {at for at, sign in enumerate(name[:_LONGEST_NAME]) if at and sign in separators}
    if not literal and (glued := re.search(r"(?<=[0-9][^\W\d])gr[ .]*[0-9]$", name, re.IGNORECASE)):
        cuts.add(glued.start())
    for at in sorted(cuts):
        owner, group = name[:at].rstrip(separators + " "), tidy(name[at:].lstrip(separators + " "))
        group = group.rstrip(")]") if set(name[len(owner) : at + 2]) & set("([") else group
        # In "1 a" the letter belongs to the class, and in "Year 1/2" the number does.
        lettered = name[at] != "/" and re.fullmatch("[0-9]+|[IVX]+", owner) and re.match(r"[^\W\d]\b", group)
        too_early = lettered or re.fullmatch(CLASS_WORD, owner, re.IGNORECASE)
        if owner and group and not too_early and (class_key(owner) in known or _is_group_name(group)):
            if not literal and not _is_group_name(group) and _is_class(group, owner, known):
                cell.fail(f"{quoted(name)} may be a group, or two classes.", "Put a comma between classes.")
            return known.setdefault(class_key(owner), owner), group
    return name, ""


def _is_class(rest: str, owner: str, known: dict[str, str]) -> bool:
    """Whether what follows a class is another, in full or in short: "1a/1b", "1a-b" or "Year 7/8"."""
    first, stem = rest.split()[0], re.sub(r"[0-9]+$|[^\W\d]$", "", owner)
    if first.isdigit() != owner[-1].isdigit() and len(first) == 1:
        return False
    return any(class_key(name) in known for name in (rest, first, stem + first) if name != owner)


def _joint_names(names: list[str], notes: list[str]) -> dict[str, list[str]]:
    """The classes that some names stand for: "4ab", "4" beside 4a and 4b, and "all"."""
    parts = {name: year for name in names if (year := re.fullmatch(r"([0-9]{1,2}|[ivx]+)([^\W\d]*)", class_key(name)))}
    years: dict[str, dict[str, str]] = defaultdict(dict)
    for name, year in parts.items():
        if len(year[2]) == 1:
            years[year[1]][year[2]] = name
    joint = {}
    for name, year in parts.items():
        classes = years[year[1]]
        if len(classes) > 1 and len(year[2]) != 1 and len(set(year[2]) & set(classes)) == len(year[2]):
            joint[name] = [classes[letter] for letter in year[2] or classes]
        elif classes and not year[2]:
            notes.append(f"{listed(map(quoted, (name, *classes.values())))} are taken to share no pupils.")
    if single := [name for name in names if name not in joint and keyword(name) not in EVERYTHING]:
        joint |= {name: single for name in names if keyword(name) in EVERYTHING}
    if joint:
        shown = listed((f"{quoted(name)} for {listed(classes)}" for name, classes in joint.items()), 3)
        notes.append(f"These are taken to stand for several classes, taught together: {shown}.")
    return joint
