"""Joins rules that differ only in whom they name, so that an imported school is short enough to read."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from engine.model import EVERYONE, Family, Rule
from engine.problem import Scope


@dataclass
class _Merger:
    """The names gathered for one rule, and the people or lessons that they reach."""

    names: list[Hashable] = field(default_factory=list)
    reach: set[Hashable] = field(default_factory=set)


def merged(rules: Iterable[Rule], scope: Scope) -> list[Rule]:
    """Rules that score every plan as these do. A soft rule that is stated twice for someone still costs twice."""
    mergers: dict[tuple[Rule, str], list[_Merger]] = defaultdict(list)
    for rule in rules:
        key = _listing_key(rule)
        pattern = _filled(rule, key, [])
        names = rule.sets or getattr(rule.selector, key, ())
        reach = set() if rule.hard or rule.sets else _reach(rule, scope)
        alike = mergers[pattern, key]
        if not alike or not alike[-1].reach.isdisjoint(reach):
            alike.append(_Merger())
        alike[-1].names += names
        alike[-1].reach |= reach
    return [_filled(pattern, key, merger.names) for (pattern, key), alike in mergers.items() for merger in alike]


def _listing_key(rule: Rule) -> str:
    """The key whose list may grow, if there is one."""
    if rule.sets:
        return "sets"
    keys = ("lessons", "teachers", "classes", "subjects", "tags")
    key = next((key for key in keys if getattr(rule.selector, key)), "")
    return "" if key and getattr(rule.selector, key) == EVERYONE else key


def _reach(rule: Rule, scope: Scope) -> set[Hashable]:
    selector = rule.selector
    if rule.family is not Family.PERSON:
        return set(scope.select(selector))
    return {
        *selector.teachers,
        *(EVERYONE if selector.classes == EVERYONE else scope.school.pupils.of_all(selector.classes)),
    }


def _filled(pattern: Rule, key: str, names: list[Hashable]) -> Rule:
    listed: dict[str, Any] = {key: tuple(dict.fromkeys(names) if pattern.hard else names)}
    if key == "sets":
        return replace(pattern, **listed)
    return replace(pattern, selector=replace(pattern.selector, **listed)) if key else pattern
