"""Works out who is named in a column. Nobody is declared in a spreadsheet, so the column itself must tell."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from engine.formats.common.fields import Field
from engine.formats.spreadsheet.sheets import cell_text, place_of
from engine.formats.spreadsheet.vocabulary import CLASS_WORD, NOTHING
from engine.grouping import grouped
from engine.matching.names import fold, tidy
from engine.wording import listed, quoted

# The first always divides a cell. The second may be part of one name, as in "Nowak, Anna".
_PLUS = r"(?<=[\w.]) ?\+ ?(?=\w)(?<!=\d\+)"
_SEPARATORS = {
    "teacher": (rf";|{_PLUS}", r"[,/&]| and | i | und "),
    "class": (rf"[;,]|{_PLUS}", r"&| and | i | und "),
    "room": (r"[;,]", r"[+/]| or | lub | oder "),
    "group": (rf"[;,]|{_PLUS}", "&"),
    "tags": (r"\+", "&"),
}
_NEVER = "(?!)"
_LONGEST_INITIALS = 3


def read_names(
    noun: str, cells: Iterable[Field], completed: Callable[[Sequence[str]], Sequence[str]] = tuple
) -> list[tuple[str, ...]]:
    """The names in each cell, each in its commonest spelling. A dash stands for none.

    A cell that holds a tuple has names that a program listed, which are taken as they are.
    """
    given = list(cells)
    if not any(cell.given for cell in given):
        return [()] * len(given)
    typed = iter(_typed_names(noun, [cell for cell in given if not isinstance(cell.value, tuple)], completed))
    return [cell.value if isinstance(cell.value, tuple) else next(typed) for cell in given]


def class_key(name: str) -> str:
    """The same for "1a", "1 A", "1-a" and "kl. 1a"."""
    bare = re.sub(rf"^(?:{CLASS_WORD})[ .]+(?=[0-9]|[ivx]+ ?[^\W\d]?$)", "", fold(name))
    return re.sub(r"^([0-9]+|[ivx]+)[ .-]+(?=[^\W\d]\b)", r"\1", bare)


def _typed_names(
    noun: str, cells: list[Field], completed: Callable[[Sequence[str]], Sequence[str]]
) -> list[tuple[str, ...]]:
    sure, doubtful = _SEPARATORS.get(noun, (_NEVER, _NEVER))
    parts: list[tuple[Field, Sequence[str]]]
    parts = [(cell, completed(_split(sure, cell_text(cell) or "")) if cell.given else ()) for cell in cells]
    alone = {fold(name) for _, names in parts for name in names}
    if noun in _SEPARATORS:
        parts = [(cell, _side_by_side(noun, cell, alone) or names) for cell, names in parts]
    parts = [(cell, [x for name in names for x in _divide(cell, name, doubtful, alone)]) for cell, names in parts]
    spelling = _spellings(noun, [(cell, name) for cell, names in parts for name in names])
    if joined := [quoted(name) for name in dict.fromkeys(spelling.values()) if len(_split(doubtful, name)) > 1]:
        note = f"Each of these is taken as one {noun}: {listed(joined)}. Between several, put a semicolon."
        parts[0][0].report.notes.append(note)
    return [tuple(dict.fromkeys(spelling[name] for name in names)) for _, names in parts]


@lru_cache(maxsize=2**14)
def _split(separator: str, text: str) -> tuple[str, ...]:
    return tuple(name for part in re.split(separator, text) if (name := part.strip()) and name.lower() not in NOTHING)


def _side_by_side(noun: str, cell: Field, alone: set[str]) -> list[str]:
    """Known names with nothing between them but line breaks or, for classes, spaces. Otherwise none."""
    pieces = _split(r"\s" if noun == "class" else r"\n", cell.value) if isinstance(cell.value, str) else ()
    return list(map(tidy, pieces)) if len(pieces) > 1 and alone.issuperset(map(fold, pieces)) else []


def _divide(cell: Field, name: str, separator: str, alone: set[str]) -> Sequence[str]:
    """Several names, if each of them also stands alone somewhere in the column."""
    parts = _split(separator, name)
    known = [part for part in parts if fold(part) in alone]
    if len(parts) < 2 or not known:
        return [name]
    if len(known) < len(parts):
        message = f"{quoted(name)} may be one name or several, since {quoted(known[0])} also stands alone."
        cell.fail(message, "Put a semicolon between names, or spell the one name otherwise.")
    return parts


def _spellings(noun: str, uses: list[tuple[Field, str]]) -> dict[str, str]:
    first_use = {name: cell for cell, name in reversed(uses)}
    commonest = Counter(name for _, name in uses).most_common()
    alike = grouped((class_key(name) if noun == "class" else fold(name), name) for name, _ in commonest)
    for usual, *others in alike.values():
        if not others:
            continue
        cell = first_use[others[0]]
        how = "how they are typed" if noun == "class" else "case or spacing"
        both = f"{listed(map(quoted, (usual, *others)))} differ only in {how}"
        if noun == "teacher" and _are_initials([usual, *others]):
            remedy = "Spell one teacher alike everywhere, and give two teachers different initials."
            cell.fail(f"{both}, and may be one teacher or two.", remedy)
        else:
            cell.report.notes.append(f"{both} ({place_of(cell)}), and are taken as one {noun}.")
    return {name: names[0] for names in alike.values() for name in names}


def _are_initials(names: list[str]) -> bool:
    """Schools do tell "KO" from "Ko" when they run out of initials."""
    return all(len(name) <= _LONGEST_INITIALS and name.isalpha() and name[0].isupper() for name in names)
