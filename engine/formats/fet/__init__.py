"""Files of FET, the free timetabler, in its official mode."""

from pathlib import Path
from typing import TYPE_CHECKING

from engine.formats.format import Format, Loaded, ReadOptions

if TYPE_CHECKING:
    from engine.formats.printout.job import Job, Written

SIGNATURE = "<!-- Exported by ttui. -->"
"""FET drops it when it saves the file, which is then the user's own work."""


def _read(path: Path, options: ReadOptions) -> Loaded:
    from engine.formats.fet.reading import read_fet

    return read_fet(path, encoding=options.encoding, with_plan=options.with_plan)


def _write(job: "Job") -> "Written":
    from engine.formats.fet.writing import write_fet

    return write_fet(job.school, job.plan)


FORMAT = Format(
    name="fet",
    extensions=(".fet",),
    holds_school=lambda sample: (
        sample.xml_root == "fet" or (sample.suffix == ".fet" and b"<fet" in sample.text.lower())
    ),
    read=_read,
    write=_write,
    is_export=lambda sample: sample.is_signed(SIGNATURE),
    whole_school_only=True,
)
