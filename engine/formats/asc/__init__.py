"""The XML of aSc TimeTables. Its flavours of 2012 and 2008 are read, and that of 2012 is written."""

from engine.formats.format import Format, Lazy

SIGNATURE = "<!-- Written by ttui -->"


FORMAT = Format(
    name="asc",
    extensions=(".xml",),
    holds_school=lambda sample: sample.xml_root == "timetable",
    read=Lazy("asc.reading:read_asc"),
    write=Lazy("asc.writing:write_asc"),
    is_export=lambda sample: sample.is_signed(SIGNATURE),
    whole_school_only=True,
    needs_naming=True,
)
