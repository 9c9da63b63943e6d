"""A school's pupils in FET's three levels: years, groups and subgroups."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from engine.model import School


class StudentsSet(NamedTuple):
    name: str
    size: int
    parts: tuple["StudentsSet", ...] = ()


def years_of(school: School) -> list[StudentsSet]:
    """Every class, group and cohort appears by its name, on one level only, and holds just its own cohorts."""
    levels = _Levels(school)
    return [levels.year(name) for name in levels.tops]


class _Levels:
    def __init__(self, school: School) -> None:
        self._pupils = school.pupils
        self._parts = {entry.name: entry.includes or entry.groups for entry in school.classes}
        inner = {part for parts in self._parts.values() for part in parts}
        self.tops = [name for name in self._parts if name not in inner]
        self._subgroups = {name for part in inner for name in self._cohorts(part)}

    def year(self, name: str) -> StudentsSet:
        names = [part for part in self._within(name) if part not in self._subgroups]
        groups = [StudentsSet(part, self._pupils.size(part), tuple(self._cohorts(part).values())) for part in names]
        covered = {*names, *(subgroup.name for group in groups for subgroup in group.parts)}
        # A cohort that is a subgroup elsewhere cannot be a group here, and needs a group to hold it.
        if rest := tuple(cohort for cohort in self._cohorts(name).values() if cohort.name not in covered):
            groups.append(StudentsSet(f"{name} (others)", sum(cohort.size for cohort in rest), rest))
        return StudentsSet(name, self._pupils.size(name), tuple(groups))

    def _within(self, name: str) -> Iterator[str]:
        seen, waiting = set(), list(self._parts.get(name, ()))
        for part in waiting:
            if part not in seen:
                seen.add(part)
                waiting += self._parts.get(part, ())
                yield part

    def _cohorts(self, name: str) -> dict[str, StudentsSet]:
        """The cohorts of a class or group, or none if it is itself a cohort."""
        pupils = self._pupils
        found = {x.name: StudentsSet(x.name, ceil(pupils.size(x.owner) * pupils.share(x))) for x in pupils.of(name)}
        return {} if name in found else found
