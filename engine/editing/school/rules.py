"""Adding, changing and removing rules."""

from collections.abc import Sequence
from dataclasses import replace

from engine.editing.school.edit import Edit
from engine.editing.school.sentences import clause
from engine.errors import InputError, Mistake
from engine.model import Rule, School
from engine.problem.usual_rules import with_usual_rules
from engine.wording import counted, tr


def add_rules(school: School, rules: Sequence[Rule], after: int | None = None) -> Edit:
    stated = school.stated_rules
    at = len(stated) if after is None else after + 1
    label = _called(school, rules[0]) if len(rules) == 1 else counted(len(rules), "rule")
    return Edit(replace(school, rules=(*stated[:at], *rules, *stated[at:])), f"{label} added")


def add_usual_rules(school: School) -> Edit:
    edited = with_usual_rules(school)
    return Edit(edited, f"{counted(len(edited.rules) - len(school.rules), 'usual wish', 'usual wishes')} added")


def change_rule(school: School, position: int, rule: Rule) -> Edit:
    old, stated = school.rules[position], school.stated_rules
    what = " changed"
    if rule == replace(old, enabled=not old.enabled):
        what = ": on" if rule.enabled else ": off"
    elif rule == replace(old, weight=rule.weight):
        what = ": hard" if rule.weight is None else f": weight {rule.weight:g}"
    return Edit(replace(school, rules=(*stated[:position], rule, *stated[position + 1 :])), rule.label + what)


def remove_rule(school: School, position: int) -> Edit:
    rule, stated = school.rules[position], school.stated_rules
    if position >= len(stated):
        raise InputError(Mistake(f'Every school has the rule "{rule.label}".', "Switch it off, or give it a weight."))
    return Edit(replace(school, rules=stated[:position] + stated[position + 1 :]), f"{rule.label} removed")


def _called(school: School, rule: Rule) -> str:
    """The label of a rule without a name tells only its kind."""
    return rule.name or tr('The rule "{rule}"', rule=clause(school, rule))
