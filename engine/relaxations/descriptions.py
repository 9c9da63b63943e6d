"""Concessions in words."""

from collections import defaultdict
from collections.abc import Iterable

from engine.diagnosis.closed_periods import period_count, period_names
from engine.grouping import grouped
from engine.model import Owner, School, Slot
from engine.model.masks import SlotMasks
from engine.relaxations.concessions import Concession, Easing, HigherLoad, NewBreak, Opening, OtherRooms, Unpinning
from engine.wording import Template, listed, tr, trn

_MOST_PARTS = 3
"""A description counts its further parts, so that it can be read at a glance."""
_LIFTED, _EASED = Template('the rule "{rule}" is off'), Template('the rule "{rule}" becomes "{phrase}"')
_UNPINNED = Template("{lessons} is unpinned", "{n} lessons of {lessons} are unpinned")
_OPENED = {
    "teacher": Template("{names} can teach {times}", "{names} can teach {times}"),
    "class": Template("{names} can have lessons on {times}", "{names} can have lessons on {times}"),
    "room": Template("room {names} is open on {times}", "rooms {names} are open on {times}"),
}


def describe(school: School, concessions: Iterable[Concession]) -> str:
    """'T07 can teach Tue 3', from the school as it was before."""
    masks = SlotMasks(school.week)
    opened: dict[Owner, int] = defaultdict(int)
    eased: dict[tuple[int, int | None], list[str]] = defaultdict(list)
    breaks: dict[frozenset[Slot], list[str]] = defaultdict(list)
    unpinned, titles, loads = [], [], []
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
            case HigherLoad(name, hours):
                loads.append(tr("{hours} for {name}", hours=hours, name=name))
    parts = [_break_words(school, slots, names) for slots, names in breaks.items()] + _opening_words(masks, opened)
    if loads:
        parts.append(tr("the maximum load is raised to {loads}", loads=listed(loads)))
    if titles:
        parts.append(tr("{courses} may take other rooms", courses=listed(dict.fromkeys(titles), most=2)))
    for (position, limit), names in eased.items():
        rule = school.rules[position]
        change = (_LIFTED if limit is None else _EASED)(rule=rule.label, phrase=rule.phrase(limit or 0))
        parts.append(_for(change, names))
    if unpinned:
        parts.append(_UNPINNED(n=len(unpinned), lessons=listed(dict.fromkeys(unpinned), most=2)))
    if (more := len(parts) - _MOST_PARTS) > 1:
        parts[_MOST_PARTS:] = [trn("{n} more such edit is made", "{n} more such edits are made", more)]
    return listed(parts)


def _break_words(school: School, slots: frozenset[Slot], names: list[str]) -> str:
    count, periods = period_count(school.week, slots), period_names(school.week, slots)
    return _for(trn("{periods} is a break", "{periods} are breaks", count, periods=periods), names)


def _for(edit: str, names: list[str]) -> str:
    return tr("{edit} for {names}", edit=edit, names=listed(names)) if names else edit


def _opening_words(masks: SlotMasks, opened: dict[Owner, int]) -> list[str]:
    alike = grouped(((role, times), name) for (role, name), times in opened.items())
    return [_OPENED[role](n=len(x), names=listed(x), times=masks.words(times)) for (role, times), x in alike.items()]
