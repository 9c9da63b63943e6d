"""Files of FET, the free timetabler, in its official mode."""

from engine.formats.format import Format, Lazy

SIGNATURE = "<!-- Exported by ttui. -->"
"""FET drops it when it saves the file, which is then the user's own work."""


FORMAT = Format(
    name="fet",
    extensions=(".fet",),
    holds_school=lambda sample: (
        sample.xml_root == "fet" or (sample.suffix == ".fet" and b"<fet" in sample.text.lower())
    ),
    read=Lazy("fet.reading:read_fet"),
    write=Lazy("fet.writing:write"),
    is_export=lambda sample: sample.is_signed(SIGNATURE),
    whole_school_only=True,
)
