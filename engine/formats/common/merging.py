"""Merges rules that differ only in whom they name, so that an imported school is short enough to read."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from statistics import mode
from typing import Any

from engine.model import EVERYONE, Family, Role, Rule, Selector
from engine.problem import Scope


def merged(rules: Iterable[Rule], scope: Scope | None = None) -> list[Rule]:
    """Rules that score every plan as these do. A soft rule that is stated twice for someone still costs twice.

    Only soft rules that have a selector need the `scope`, which tells whether two of them apply to the same thing.
    """
    names: dict[tuple[Rule, str], list[list[Hashable]]] = defaultdict(list)
    covered: dict[tuple[Rule, str], set[Hashable]] = {}
    for rule in rules:
        key = _listing_key(rule)
        pattern = _with_names(rule, key, []), key
        targets = _targets(rule, scope) if scope and not (rule.hard or rule.sets) else set()
        if pattern not in covered or not covered[pattern].isdisjoint(targets):
            names[pattern].append([])
            covered[pattern] = set()
        names[pattern][-1] += rule.sets or getattr(rule.selector, key, ())
        covered[pattern] |= targets
    return [_with_names(rule, key, own) for (rule, key), lists in names.items() for own in lists]


def merged_limits(rule: Rule, role: Role, limits: Mapping[str, int]) -> Rule:
    """The rule for all these people, with the commonest of their limits, and the others as exceptions."""
    usual = mode(limits.values())
    exceptions = tuple((who, limit) for who, limit in limits.items() if limit != usual)
    return replace(rule, selector=selector_of(role, limits), limit=usual, exceptions=exceptions)


def selector_of(role: Role, names: Iterable[str]) -> Selector:
    return Selector(teachers=tuple(names)) if role == "teacher" else Selector(classes=tuple(names))


def _listing_key(rule: Rule) -> str:
    """The key whose list may grow, if there is one."""
    if rule.sets:
        return "sets"
    keys = ("lessons", "teachers", "classes", "subjects", "tags")
    key = next((key for key in keys if getattr(rule.selector, key)), "")
    return "" if key and getattr(rule.selector, key) == EVERYONE else key


def _targets(rule: Rule, scope: Scope) -> set[Hashable]:
    """The lessons, or the teachers and cohorts, that a rule applies to."""
    selector = rule.selector
    if rule.family is not Family.PERSON:
        return set(scope.select(selector))
    return {
        *selector.teachers,
        *(EVERYONE if selector.classes == EVERYONE else scope.school.pupils.of_all(selector.classes)),
    }


def _with_names(pattern: Rule, key: str, names: list[Hashable]) -> Rule:
    listed: dict[str, Any] = {key: tuple(dict.fromkeys(names) if pattern.hard else names)}
    if key == "sets":
        return replace(pattern, **listed)
    return replace(pattern, selector=replace(pattern.selector, **listed)) if key else pattern
