"""Reads `[[rules]]`. Which keys a kind has comes from `KINDS`, so a new kind needs no change here."""

from dataclasses import replace

from engine.files import limits
from engine.formats.common.fields import Field, Table
from engine.formats.common.mentions import Example
from engine.formats.school_file.declared import Declared, Sort
from engine.formats.school_file.keys import OPTIONS, own_keys, rule_keys
from engine.model import EVERYONE, KINDS, Family, Rule, Selector
from engine.model.catalogue.shapes import NO_WAITS
from engine.wording import listed, quoted, tr

_COMMON = rule_keys("")
_OPTIONS = {spelling: key.name for key in OPTIONS.values() for spelling in key.spellings}
_KNOWN = {**_COMMON.by_spelling, **_OPTIONS}


def read_rules(field: Field, declared: Declared) -> tuple[Rule, ...]:
    entries = field.items()
    limits.check_limit(len(entries), limits.MAX_RULES, "rules", file=field.report.file)
    return tuple(rule for entry in entries if (rule := read_rule(entry, declared)))


def read_rule(field: Field, declared: Declared) -> Rule | None:
    table = field.table(_KNOWN)
    kind = _COMMON.read(table, declared, ["kind"]).get("kind", "")
    values = rule_keys(kind).read(table, declared)
    if not kind:
        return None
    selector = {name.partition(".")[2]: values.pop(name) for name in list(values) if name.startswith("selector.")}
    rule = Rule(selector=Selector(**selector), **values)
    _check_keys(table, rule)
    _check_limits(table, rule, declared)
    if rule.shape == NO_WAITS and not (rule.selector.teachers or rule.selector.classes):
        return replace(rule, selector=replace(rule.selector, classes=EVERYONE))
    if rule.family is Family.PERSON and selector.keys().isdisjoint(["teachers", "classes"]):
        remedy = tr("Add {one} or {other}.", one=Example("all", "teachers"), other=Example(["1a"], "classes"))
        field.fail(f"The rule {quoted(kind)} does not say whose week.", remedy)
    return rule


def _check_keys(table: Table, rule: Rule) -> None:
    for name, field in table.entries.items():
        if name in _OPTIONS and name not in rule_keys(rule.kind).by_spelling:
            own = own_keys(rule.kind)
            remedy = f"It takes {listed(map(quoted, own), 10)}." if own else "Take it out."
            if name == "times" and "during" in own:
                remedy = 'To count only some periods, call them "during".'
            field.fail(f"A rule of the kind {quoted(rule.kind)} has no {quoted(_OPTIONS[name])}.", remedy)
    if rule.sets and rule.selector != Selector():
        table["sets"].fail("The rule both lists its sets and selects lessons.", "Keep one of the two ways.")
    if rule.growth != "linear" and not table["weight"].given:
        message = f"A rule that must hold has no cost that could have the growth {quoted(rule.growth)}."
        table["growth"].fail(message, "Give the rule a weight, or take the growth out.")


def _check_limits(table: Table, rule: Rule, declared: Declared) -> None:
    if rule.min > rule.limit and table["max"].given:
        table["min"].fail(
            f"The least, {rule.min}, is more than the most, {rule.limit}.", "Lower one or raise the other."
        )
    for name, limit in rule.exceptions:
        if limit is None:
            continue
        entry = Table(table["except"], {})[name]
        remedy = tr("Write {example} to leave them out.", example=Example([name], "except"))
        if not KINDS[rule.kind].limit:
            entry.fail(f"A rule of the kind {quoted(rule.kind)} has no limit to set to {limit}.", remedy)
        elif rule.family is Family.PERSON and name not in declared.names(Sort.PERSON):
            message = f"In a rule on people's weeks, the subject {quoted(name)} cannot have a limit of {limit}."
            only = Example([name], "subjects")
            entry.fail(message, tr("{remedy} A rule with {only} can limit it.", remedy=remedy, only=only))
        elif rule.family is Family.ROOM:
            entry.fail(tr("In a rule on rooms' weeks, {name} cannot have a limit.", name=quoted(name)), remedy)
        elif limit < rule.min:
            message = f"The most for {quoted(name)}, {limit}, is less than the rule's least, {rule.min}."
            entry.fail(message, tr("{remedy} They can then have a rule of their own.", remedy=remedy))
