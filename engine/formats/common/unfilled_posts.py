"""What schools type in place of a teacher's name."""

import re
from collections.abc import Iterable

from engine.wording import listed, quoted

UNDECIDED = r"tb[acd]|\?+|n/a"
VACANT = re.compile(r"(?:n\.? ?n\.?|[vw]a[ck]at)[ \d]*", re.IGNORECASE)
"""The names that timetabling programs give to a post that nobody holds."""
_NO_NAME = re.compile(
    rf"{VACANT.pattern}|(?:vacan(?:t|cy)|supply|new teacher|nowy nauczyciel)[ \d]*|{UNDECIDED}"
    r"|(?:class|form) (?:teacher|tutor)|wychowawca|klassenlehrer(?:in)?",
    re.IGNORECASE,
)


def note_on_unfilled_posts(teachers: Iterable[str]) -> str:
    """A note on the teachers whose names look like unfilled posts. It is empty if there are none."""
    posts = listed(quoted(name) for name in teachers if _NO_NAME.fullmatch(name))
    return posts and f"These look like unfilled posts, and each is taken for one teacher: {posts}."
