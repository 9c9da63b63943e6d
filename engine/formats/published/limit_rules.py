"""Rules for the teachers or classes of a published timetable, who may each have a limit of their own."""

from collections.abc import Iterable, Mapping
from statistics import mode

from engine.model import Role, Rule, Selector


def selector_of(role: Role, names: Iterable[str]) -> Selector:
    return Selector(teachers=tuple(names)) if role == "teacher" else Selector(classes=tuple(names))


def limit_rule(kind: str, name: str, role: Role, limits: Mapping[str, int]) -> Rule:
    """A hard rule with the commonest of these people's limits, and the others as exceptions."""
    usual = mode(limits.values())
    exceptions = tuple((who, limit) for who, limit in limits.items() if limit != usual)
    return Rule(kind, selector_of(role, limits), usual, name=name, exceptions=exceptions)
