"""Archives in XHSTT, the format in which research on school timetabling shares its instances and solutions."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from engine.formats.format import Format, Loaded, ReadOptions, Sample
from engine.model import Plan, School

if TYPE_CHECKING:
    from engine.formats.printout.job import Job, Written

ROOT = "HighSchoolTimetableArchive"
SIGNATURE = "<!-- Written by ttui -->"


def holds_archive(sample: Sample) -> bool:
    return sample.xml_root == ROOT.lower()


def _read(path: Path, options: ReadOptions) -> Loaded:
    from engine.formats.xhstt.reading import read_xhstt

    return read_xhstt(path, options)


def _write(job: "Job") -> "Written":
    from engine.formats.xhstt.writing import write_xhstt

    return write_xhstt(job)


def _figures(path: Path, school: School, plan: Plan) -> Mapping[str, float]:
    from engine.formats.xhstt.plans import solution_of
    from engine.formats.xhstt.reading import original_of

    if not (original := original_of(school, path)):
        return {}
    _, cost = solution_of(original.translation, plan)
    return {"cost": cost.objective, "infeasibility": cost.infeasibility}


FORMAT = Format(
    name="xhstt",
    extensions=(".xml",),
    holds_school=holds_archive,
    read=_read,
    write=_write,
    is_export=lambda sample: sample.is_signed(SIGNATURE),
    whole_school_only=True,
    needs_naming=True,
    figures=_figures,
)
