"""The school file: reading it, writing it, and editing it without disturbing what its author wrote."""

from engine.formats.school_file.editing import edit_school
from engine.formats.school_file.reading import parse_school
from engine.formats.school_file.writing import dump_school

__all__ = ["dump_school", "edit_school", "parse_school"]
