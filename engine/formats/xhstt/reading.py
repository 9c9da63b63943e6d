"""Reads an XHSTT archive: its first instance as a school, and its best solution as the plan."""

import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.formats.format import Loaded, ReadOptions, Sample
from engine.formats.xhstt import ROOT, holds_archive
from engine.formats.xhstt.elements import DIALECT
from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.instance import Instance, Solution
from engine.formats.xhstt.instance_reading import InstanceReader
from engine.formats.xhstt.plans import plan_of
from engine.formats.xhstt.solution_reading import SolutionReader
from engine.formats.xhstt.translation import Translation, translate
from engine.formats.xml import parse_xml, read_xml
from engine.model import Plan, School
from engine.wording import counted, listed, plain, quoted, tr

_PROGRAM = "the program that made it"
_UP_TO_INSTANCES = re.compile(r"(?:<!--.*?-->|[^<]++|<(?!Instances\b))*+", re.DOTALL)


class Archive(NamedTuple):
    """The translation of an archive's first instance, and its `<Instances>` element as the file has it."""

    translation: Translation
    instances: str
    notes: tuple[str, ...]


def read_xhstt(path: Path, options: ReadOptions) -> Loaded:
    decoded, file = read_xml(path, options.encoding), plain(str(path))
    head, tail = _without_solutions(decoded.text)
    translation, _, own_notes = _archive(head, file)
    notes = [*decoded.notes, *own_notes]
    solutions = read_solutions(decoded.text, translation.instance, file, notes) if options.with_plan and tail else []
    plan = _best_plan(translation, solutions, notes)
    return Loaded(translation.school, tuple(notes), plan)


def original_of(school: School, path: Path | None) -> Archive | None:
    """The archive at this path, if it is one, and the school has not been edited since it was read."""
    if path is None or not holds_archive(Sample(path)):
        return None
    archive = _archive(_without_solutions(read_xml(path).text)[0], plain(str(path)))
    return archive if replace(archive.translation.school, solver=school.solver) == school else None


def _without_solutions(text: str) -> tuple[str, str]:
    """The archive without its solutions, which can be most of the file, and what has been cut off."""
    head, closing, tail = text.rpartition("</Instances>")
    return (f"{head}{closing}</{ROOT}>", tail) if closing and "<Solution" in tail else (text, "")


@lru_cache(maxsize=1)
def _archive(text: str, file: str) -> Archive:
    """One command may read a file as its school, as its plan, and again to judge or export a plan."""
    if not (nodes := parse_xml(text, file, program=_PROGRAM, dialect=DIALECT).all("Instances", "Instance")):
        remedy = "Solutions are read only beside their instance, so copy its <Instances> element into this file."
        raise InputError(Mistake("The archive has no instance.", remedy, file=file))
    reader = InstanceReader(nodes[0])
    translation = translate(reader.instance(), reader.unknown)
    several = f"The archive has {len(nodes)} instances. Only the first is read, {quoted(nodes[0].get('Id'))}."
    before = _UP_TO_INSTANCES.match(text)
    instances = text[before.end() if before else 0 : text.index(">", text.rindex("</Instances")) + 1]
    return Archive(translation, instances, (several,) * (len(nodes) > 1) + translation.notes)


def read_solutions(text: str, instance: Instance, file: str, notes: list[str]) -> list[Solution]:
    """The solutions of this instance. An invalid one is left out, with a note."""
    head, closing, tail = text.rpartition("</Instances>")
    if closing:  # Blank lines stand in for the instances, so that a mistake's line is that of the file.
        text = f"<{ROOT}>" + "\n" * head.lstrip().count("\n") + tail
    root = parse_xml(text, file, program=_PROGRAM, dialect=DIALECT, skipped=("Report",))
    reader, solutions = SolutionReader(instance), []
    for node in root.all("SolutionGroups", "SolutionGroup", "Solution"):
        if node.get("Reference") == instance.id:
            try:
                solutions.append(reader.read(node))
            except InputError as error:
                notes.append(tr("An invalid solution is left out. {mistake}", mistake=str(error)))
    return solutions


def _best_plan(translation: Translation, solutions: list[Solution], notes: list[str]) -> Plan | None:
    if not solutions:
        return None
    costs = [evaluate(translation.instance, solution) for solution in solutions]
    plan, recut = plan_of(translation, solutions[costs.index(min(costs))])
    if recut:
        notes.append(
            f"The best solution, of cost {min(costs)}, has pieces that the school's courses cannot have, in "
            f"{counted(len(recut), 'event')}: {plain(listed(recut))}. They keep their periods, but in other blocks, "
            "so the plan may break rules and cost more."
        )
    return plan
