"""How a printout names owners, weeks and terms, and the order in which it lists owners."""

import re
from collections.abc import Iterable

from engine.matching.names import unaccented
from engine.model import Owner, Role, Week
from engine.printout.language import Language
from engine.wording import plain

ROLES: tuple[Role, ...] = ("class", "teacher", "room")
_SHORT_ENOUGH = 3


def kind_of(owner: Owner, say: Language) -> str:
    """The word that goes before a name: 'Room' for '101', and none for 'IT room'."""
    kind = say(f"role.{owner.role}")
    return "" if has_words(owner.name, kind) else kind


def room_names(rooms: Iterable[str], say: Language) -> list[str]:
    """'room 101' and 'IT room', as they stand in a sentence."""
    return [f"{kind_of(Owner('room', room), say).lower()} {room}".lstrip() for room in rooms]


def has_words(text: str, words: str) -> bool:
    return f" {unaccented(words)} " in f" {unaccented(text)} "


def short_name(week: Week, name: str) -> str:
    """For a week of the cycle or a term: 'A' and 'III' as they are, 'Au' for 'Autumn', and 'W2' for 'Week two'."""
    names = week.cycle + week.terms
    if len(name) <= _SHORT_ENOUGH:
        return name
    is_distinct = sum(x[:2] == name[:2] for x in names) == 1
    return name[:2] if is_distinct else f"{name[0]}{(week.cycle if name in week.cycle else week.terms).index(name) + 1}"


def short_name_key(week: Week, say: Language) -> str:
    """'[A] week A · [Au] term Autumn'."""
    meanings = [*((x, say.weeks([x], ())) for x in week.cycle), *((x, say.weeks((), [x])) for x in week.terms)]
    return plain(" · ".join(f"[{short_name(week, name)}] {words}" for name, words in meanings))


def look_up_order(owner: Owner) -> tuple[int, bool, str]:
    """Teachers go by the alphabet, and rooms with a number by that, before those without.

    Other rooms and all classes keep the school's order, which knows that V comes before IX.
    """
    name = re.sub(r"[0-9]+", lambda digits: digits[0].zfill(9), unaccented(owner.name))
    is_sorted = owner.role == "teacher" or (owner.role == "room" and any(map(str.isdigit, name)))
    return ROLES.index(owner.role), not is_sorted, name if is_sorted else ""
