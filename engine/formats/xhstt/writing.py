"""Writes an archive with one instance and one solution."""

from pathlib import Path

from engine.formats.xhstt import ROOT, SIGNATURE
from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.instance import Instance, InstanceEvent, Solution, SubEvent
from engine.formats.xhstt.instance_writing import instances_text
from engine.formats.xhstt.markup import Element, as_text, element, today, values
from engine.formats.xhstt.own_instance import own_instance
from engine.formats.xhstt.plans import solution_of
from engine.formats.xhstt.reading import original_of
from engine.model import Plan, School
from engine.printout.job import Job, Written


def write_xhstt(job: Job) -> Written:
    """A school that is still that of an XHSTT file keeps its instance word for word, so that results compare."""
    if archive := original_of(job.school, job.source):
        instance, instances, notes = archive.translation.instance, archive.instances, list[str]()
        solution, cost = solution_of(archive.translation, job.plan)
    else:
        instance, solution, notes = own_instance(job.school, job.plan)
        instances, cost = instances_text(instance, " ".join(notes)), evaluate(instance, solution)
    verdict = f"The solution has infeasibility {cost.infeasibility} and objective {cost.objective}."
    return _archive(instances, instance, solution), [*notes, verdict]


def figures(path: Path, school: School, plan: Plan) -> dict[str, float]:
    """The plan's cost as the format defines it, if the school is still that of its file."""
    if not (original := original_of(school, path)):
        return {}
    _, cost = solution_of(original.translation, plan)
    return {"cost": cost.objective, "infeasibility": cost.infeasibility}


def _archive(instances: str, instance: Instance, solution: Solution) -> bytes:
    events = (
        _sub_event(instance, key, event, sub_event)
        for key, event in instance.events.items()
        for sub_event in solution[key]
    )
    about = values(Contributor="ttui", Date=today(), Description="A plan made with ttui")
    found = element("Solution", element("Events", *events), Reference=instance.id)
    groups = element("SolutionGroups", element("SolutionGroup", element("MetaData", *about), found, Id="ttui"))
    lines = '<?xml version="1.0" encoding="UTF-8"?>', SIGNATURE, f"<{ROOT}>", f"  {instances}", f"  {as_text(groups)}"
    return "\n".join([*lines, f"</{ROOT}>\n"]).encode()


def _sub_event(instance: Instance, key: str, event: InstanceEvent, sub_event: SubEvent) -> Element:
    chosen = [
        element("Resource", *values(Role=entry.role), Reference=resource)
        for entry, resource in zip(event.resources, sub_event.resources, strict=True)
        if resource and not entry.resource
    ]
    return element(
        "Event",
        *values(Duration=sub_event.duration),
        None if sub_event.start is None else element("Time", Reference=instance.times[sub_event.start]),
        element("Resources", *chosen) if chosen else None,
        Reference=key,
    )
