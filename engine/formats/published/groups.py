"""Works out how each class is divided.

Two labels are *apart* if they share no pupils. Where the file does not say, they are apart if the timetable ever has
them at once, and all others are taken to share pupils. So no new plan pairs two groups that the school never paired.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import prod

from engine.files.limits import MAX_COHORTS_PER_CLASS, check_limit
from engine.formats.common.unique_names import UniqueNames
from engine.formats.published.records import Group, Published
from engine.model import SchoolClass
from engine.wording import quoted

_MOST_COMBINATIONS = 128
"""Every combination of groups is checked by itself, so beyond this it pays to check only some."""
_MOST_LABELS = 500

_Apart = dict[str, set[str]]
"""For each label of a class, the labels that it is apart from."""


def divide(published: Published) -> tuple[tuple[SchoolClass, ...], dict[Group, str]]:
    """The school's classes, and what a lesson calls each group."""
    apart = _observed(published) if published.divisions is None else _stated(published)
    taken = UniqueNames(entry.name for entry in published.classes)
    classes: list[SchoolClass] = []
    names: dict[Group, str] = {}
    for entry in published.classes:
        labels = apart[entry.name]
        what = f"groups in the class {quoted(entry.name)}"
        check_limit(len(labels), _MOST_LABELS, what, file=published.file)
        names[Group(entry.name)] = entry.name
        labels = _with_the_others(labels)
        own = {label: taken.add(label, prefix=f"{entry.name}/") for label in labels}
        names |= {Group(entry.name, label): f"{entry.name}/{name}" for label, name in own.items()}
        labels = {own[label]: {own[other] for other in others} for label, others in labels.items()}
        divisions = _divisions(labels)
        if divisions is not None and prod(map(len, divisions)) <= _MOST_COMBINATIONS:
            classes.append(replace(entry, divisions=divisions))
        else:
            parts = list(_parts(labels))
            check_limit(len(parts), MAX_COHORTS_PER_CLASS, f"combinations of {what}", file=published.file)
            classes += _in_parts(entry, list(labels), parts, taken)
    return tuple(classes), names


def _labels(published: Published) -> dict[str, _Apart]:
    found: dict[str, _Apart] = defaultdict(dict)
    for group in sorted({group for course in published.courses for group in course.groups if group.label}):
        found[group.class_name][group.label] = set()
    return found


def _stated(published: Published) -> dict[str, _Apart]:
    """Groups and divisions that no lesson uses are dropped, but for one group to stand beside a lone one."""
    used, found = _labels(published), defaultdict[str, _Apart](dict)
    for name, divisions in (published.divisions or {}).items():
        for division in divisions:
            kept = [label for label in division if label in used[name]]
            if len(kept) == 1:
                kept += [label for label in division if label not in kept][:1]
            found[name] |= {label: set(kept) - {label} for label in kept}
    return found


def _observed(published: Published) -> dict[str, _Apart]:
    found = _labels(published)
    at_once: dict[tuple[str, object], set[str]] = defaultdict(set)
    for course in published.courses:
        for name, label in (group for group in course.groups if group.label):
            times = [slot for meeting in course.meetings for slot in meeting.slots]
            for time in (*times, course.band) if course.band else times:
                at_once[name, time].add(label)
    for name, labels in {(key[0], frozenset(labels)) for key, labels in at_once.items()}:
        for label in labels if len(found[name]) <= _MOST_LABELS else ():
            found[name][label] |= labels - {label}
    return found


def _with_the_others(labels: _Apart) -> _Apart:
    """A group that is apart from none gets the rest of its class beside it, who wait if it meets in mid-day."""
    found, taken = dict(labels), UniqueNames(labels)
    for label in (label for label, others in labels.items() if not others):
        rest = taken.add(f"not {label}")
        found[label], found[rest] = {rest}, {label}
    return found


def _divisions(labels: _Apart) -> tuple[tuple[str, ...], ...] | None:
    """Sets of labels that are all apart, and apart from nothing else; or None if the labels do not fall into such."""
    sets = {label: frozenset({label, *others}) for label, others in labels.items()}
    if any(sets[other] != members for members in set(sets.values()) for other in members):
        return None
    return tuple(tuple(label for label in labels if label in members) for members in dict.fromkeys(sets.values()))


def _parts(labels: _Apart) -> Iterator[set[str]]:
    """Sets of labels that one pupil could have, so that any two that share pupils are together in some set.

    To list all such sets would give thousands. It stops at one over the limit.
    """
    sharing = {label: labels.keys() - others for label, others in labels.items()}
    unmet = {label: set(others) for label, others in sharing.items()}
    for _ in range(MAX_COHORTS_PER_CLASS + 1):
        first = max(labels, key=lambda label: len(unmet[label]))
        if not unmet[first]:
            return
        part = {first}
        gains = {label: int(label in unmet[first]) for label in labels if label in sharing[first] and label != first}
        while gains:
            part.add(best := max(gains, key=gains.__getitem__))
            gains = {x: gain + (x in unmet[best]) for x, gain in gains.items() if x in sharing[best] and x != best}
        for label in part:
            unmet[label] -= part
        yield part


def _in_parts(
    entry: SchoolClass, labels: Sequence[str], parts: Sequence[set[str]], taken: UniqueNames
) -> list[SchoolClass]:
    """The class with one division into parts, and a class that includes its parts for each label that has several."""
    parts_of = {label: [n for n, part in enumerate(parts) if label in part] for label in labels}
    own = {numbers[0]: label for label, numbers in reversed(parts_of.items()) if len(numbers) == 1}
    names = tuple(own.get(n) or taken.add(f"part {n + 1}", prefix=f"{entry.name}/") for n in range(len(parts)))
    unions = (
        SchoolClass(f"{entry.name}/{label}", includes=tuple(f"{entry.name}/{names[n]}" for n in numbers))
        for label, numbers in parts_of.items()
        if label not in own.values()
    )
    return [replace(entry, divisions=(names,)), *unions]
