"""Tells the subjects in a teacher's list of them, where a subject's own name may hold a comma or an "and"."""

import re

from engine.matching.names import Names, tidy

_BETWEEN = re.compile(r"( ?[,/&+] ?| (?:and|i|oraz|und) )")
_MOST_PARTS = 8


def subjects_in(text: str, known: Names) -> list[str]:
    """The longest known names come first. What is left is divided at commas, and beside a known name at any sign."""
    pieces = _BETWEEN.split(tidy(text))
    found: list[str] = []
    at, after_unknown = 0, False
    while at < len(pieces):
        ends = range(min(len(pieces), at + 2 * _MOST_PARTS - 1), at, -2)
        end = next((end for end in ends if known.matching("".join(pieces[at:end]))), None)
        name = known.spelled("".join(pieces[at : end or at + 1]))
        if not end and after_unknown and "," not in pieces[at - 1]:
            found[-1] += pieces[at - 1] + name
        else:
            found.append(name)
        at, after_unknown = (end or at + 1) + 1, not end
    return list(filter(None, found))
