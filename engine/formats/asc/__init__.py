"""The XML of aSc TimeTables. Its flavours of 2012 and 2008 are read, and that of 2012 is written."""

from pathlib import Path
from typing import TYPE_CHECKING

from engine.formats.format import Format, Loaded, ReadOptions

if TYPE_CHECKING:
    from engine.formats.printout.job import Job, Written

SIGNATURE = "<!-- Written by ttui -->"


def _read(path: Path, options: ReadOptions) -> Loaded:
    from engine.formats.asc.reading import read_asc

    return read_asc(path, options)


def _write(job: "Job") -> "Written":
    from engine.formats.asc.writing import write_asc

    return write_asc(job.school, job.plan)


FORMAT = Format(
    name="asc",
    extensions=(".xml",),
    holds_school=lambda sample: sample.xml_root == "timetable",
    read=_read,
    write=_write,
    is_export=lambda sample: sample.is_signed(SIGNATURE),
    whole_school_only=True,
    needs_naming=True,
)
