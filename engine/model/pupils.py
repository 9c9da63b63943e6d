"""Which pupils a class or group stands for."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from math import ceil
from typing import NamedTuple

from engine.model.resources import SchoolClass
from engine.model.week import Slot


class Cohort(NamedTuple):
    """Pupils who are never split up: a class, and one group from each of its divisions."""

    owner: str
    groups: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.owner}/{'+'.join(self.groups)}" if self.groups else self.owner


class Pupils:
    """Resolves the names of classes and groups to cohorts. Two names share pupils when they share a cohort."""

    def __init__(self, classes: Iterable[SchoolClass]) -> None:
        self._classes = {entry.name: entry for entry in classes}
        self._groups = {
            name: (entry, group) for entry in self._classes.values() for name, group in entry.groups.items()
        }
        self._resolved: dict[str, tuple[Cohort, ...]] = {}
        closed: dict[Cohort, frozenset[Slot]] = defaultdict(frozenset)
        self.breaks: dict[Cohort, frozenset[Slot]] = defaultdict(frozenset)
        for name, entry in self._classes.items():
            for cohort in self.of(name):
                closed[cohort] |= entry.unavailable | entry.breaks
                self.breaks[cohort] |= entry.breaks
        self.unavailable = dict(closed)
        """For every cohort, the times closed to any class that contains it, its own `breaks` included."""

    def __contains__(self, name: str) -> bool:
        return name in self._classes or name in self._groups

    def of(self, name: str) -> tuple[Cohort, ...]:
        """The cohorts of a class ("1a") or a group ("1a/girls")."""
        if name not in self._resolved:
            self._resolved[name] = self._resolve(name)
        return self._resolved[name]

    def of_all(self, names: Iterable[str]) -> tuple[Cohort, ...]:
        return tuple(dict.fromkeys(cohort for name in names for cohort in self.of(name)))

    def class_of(self, name: str) -> str:
        """The class of a group, or a class itself."""
        return name if name in self._classes else self._groups[name][0].name

    def share(self, cohort: Cohort) -> float:
        """The part of its class that a cohort counts for in a soft rule, so that a divided class pays once."""
        return 1 / len(self.of(cohort.owner))

    def size(self, name: str) -> int:
        """The number of pupils; a group is taken as an equal part of its class."""
        if name in self._classes:
            entry = self._classes[name]
            return entry.size or sum(self.size(part) for part in entry.includes)
        entry, _ = self._groups[name]
        return ceil(entry.size * len(self.of(name)) / len(self.of(entry.name)))

    def _resolve(self, name: str) -> tuple[Cohort, ...]:
        if name not in self._classes:
            entry, group = self._groups[name]
            return tuple(cohort for cohort in self.of(entry.name) if group in cohort.groups)
        entry = self._classes[name]
        if entry.includes:
            return self.of_all(entry.includes)
        return tuple(Cohort(name, groups) for groups in product(*entry.divisions))
