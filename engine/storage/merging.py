"""Applies unsaved edits to a school that someone else has changed, leaving out those that would make it unusable."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass

from engine.formats import mistakes_in
from engine.model import School, Week
from engine.storage.amendments import Amendment, amended


def merged(school: School, changes: Sequence[Amendment], week: Week) -> tuple[School, list[Amendment]]:
    """As `amended`, but also without any change after which the school could not be saved."""
    whole, lost = amended(school, changes, week)
    if whole == school or not mistakes_in(whole) or mistakes_in(school):
        return whole, lost
    kept: set[int] = set()

    def with_also(numbers: set[int]) -> tuple[School, list[Amendment]]:
        return amended(school, [changes[number] for number in sorted(kept | numbers)], week)

    def keep(groups: list[set[int]]) -> None:
        numbers = set().union(*groups)
        if not mistakes_in(with_also(numbers)[0]):
            kept.update(numbers)
        elif len(numbers) > 1:
            parts = groups if len(groups) > 1 else [{number} for number in sorted(numbers)]
            keep(parts[: len(parts) // 2])
            keep(parts[len(parts) // 2 :])

    keep(_groups(changes))
    partial, lost = with_also(set())
    return partial, lost + [change for number, change in enumerate(changes) if number not in kept]


def _groups(changes: Sequence[Amendment]) -> list[set[int]]:
    """The numbers of changes that may need each other, since they bring in or take out the same name."""
    groups: list[tuple[set[str], set[int]]] = []
    for number, change in enumerate(changes):
        words, numbers = set(_names_in(change.old)) ^ set(_names_in(change.new)), {number}
        for group in [group for group in groups if not words.isdisjoint(group[0])]:
            groups.remove(group)
            words, numbers = words | group[0], numbers | group[1]
        groups.append((words, numbers))
    return sorted((numbers for _, numbers in groups), key=min)


def _names_in(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield from value.split("/")  # A group's name has its class's in it.
    elif isinstance(value, tuple):
        yield from (word for item in value for word in _names_in(item))
    elif is_dataclass(value):
        yield from (word for field in fields(value) for word in _names_in(getattr(value, field.name)))
