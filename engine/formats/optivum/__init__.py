"""The pages that Plan lekcji Optivum publishes, saved in a folder."""

import re

from engine.formats.format import Format, Lazy, Sample

PAGES_FOLDER = "plany"
PAGE_NAME = re.compile(r"([ons])(\d{1,6})\.html?")
"""Of a class (oddział), a teacher (nauczyciel) or a room (sala)."""
TOP_PAGE_NAME = re.compile(r"(?:index(?:_[ons])?|lista)\.html?")


def _holds_school(sample: Sample) -> bool:
    if sample.entries:
        return PAGES_FOLDER in sample.entries or any(map(PAGE_NAME.fullmatch, sample.entries))
    is_top_page = sample.data and TOP_PAGE_NAME.fullmatch(sample.path.name.lower())
    return bool(is_top_page) and PAGES_FOLDER in Sample(sample.path.parent).entries


FORMAT = Format(
    name="optivum",
    extensions=(".html",),
    holds_school=_holds_school,
    read=Lazy("optivum.reading:read_optivum"),
    needs_naming=True,
)
