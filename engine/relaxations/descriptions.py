"""Concessions in words."""

from collections import defaultdict
from collections.abc import Iterable

from engine.diagnosis.closed_periods import is_one_period, period_names
from engine.model import Owner, Role, School, Slot
from engine.model.masks import SlotMasks
from engine.relaxations.concessions import Concession, Easing, NewBreak, Opening, OtherRooms, Unpinning
from engine.wording import counted, listed

_MOST_PARTS = 3
"""A description counts its further parts, so that it can be read at a glance."""


def describe(school: School, concessions: Iterable[Concession]) -> str:
    """'T07 can teach Tue 3', from the school as it was before."""
    masks = SlotMasks(school.week)
    opened: dict[Owner, int] = defaultdict(int)
    eased: dict[tuple[int, int | None], list[str]] = defaultdict(list)
    breaks: dict[frozenset[Slot], list[str]] = defaultdict(list)
    unpinned, titles = [], []
    for concession in concessions:
        match concession:
            case Opening(owner, slot):
                opened[owner] |= masks.bit(slot)
            case Easing(position, limit, name):
                eased[position, limit] += [name] if name else []
            case Unpinning(number):
                unpinned.append(school.lessons[number].label)
            case NewBreak(slots, name):
                breaks[slots] += [name] if name else []
            case OtherRooms(position):
                titles.append(school.courses[position].title)
    parts = [_break_words(school, slots, names) for slots, names in breaks.items()] + _opening_words(masks, opened)
    if titles:
        parts.append(f"{listed(dict.fromkeys(titles), most=2)} may take other rooms")
    for (position, limit), names in eased.items():
        rule, whom = school.rules[position], f" for {listed(names)}" if names else ""
        change = "is off" if limit is None else f'becomes "{rule.phrase(limit)}"'
        parts.append(f'the rule "{rule.label}" {change}{whom}')
    if len(unpinned) > 1:
        parts.append(f"{counted(len(unpinned), 'lesson')} of {listed(dict.fromkeys(unpinned), most=2)} are unpinned")
    elif unpinned:
        parts.append(f"{unpinned[0]} is unpinned")
    if len(parts) > _MOST_PARTS + 1:
        parts[_MOST_PARTS:] = [f"{len(parts) - _MOST_PARTS} more such edits are made"]
    return listed(parts)


def _break_words(school: School, slots: frozenset[Slot], names: list[str]) -> str:
    periods = period_names(school.week, slots)
    verb = "is a break" if is_one_period(school.week, slots) else "are breaks"
    return f"{periods} {verb}" + (f" for {listed(names)}" if names else "")


def _opening_words(masks: SlotMasks, opened: dict[Owner, int]) -> list[str]:
    alike: dict[tuple[Role, int], list[str]] = defaultdict(list)
    for (role, name), times in opened.items():
        alike[role, times].append(name)
    parts = []
    for (role, times), names in alike.items():
        rooms = "rooms {} are open on {}" if len(names) > 1 else "room {} is open on {}"
        wording = {"teacher": "{} can teach {}", "class": "{} can have lessons on {}", "room": rooms}[role]
        parts.append(wording.format(listed(names), masks.words(times)))
    return parts
