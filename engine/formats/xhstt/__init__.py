"""Archives in XHSTT, the format in which research on school timetabling shares its instances and solutions."""

from engine.formats.format import Format, Lazy, Sample

ROOT = "HighSchoolTimetableArchive"
SIGNATURE = "<!-- Written by ttui -->"


def holds_archive(sample: Sample) -> bool:
    return sample.xml_root == ROOT.lower()


FORMAT = Format(
    name="xhstt",
    extensions=(".xml",),
    holds_school=holds_archive,
    read=Lazy("xhstt.reading:read_xhstt"),
    write=Lazy("xhstt.writing:write_xhstt"),
    is_export=lambda sample: sample.is_signed(SIGNATURE),
    whole_school_only=True,
    needs_naming=True,
    figures=Lazy("xhstt.writing:figures"),
)
