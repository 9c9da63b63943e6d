"""Files of FET, the free timetabler, in its official mode."""

from engine.formats.fet.reading import read_fet
from engine.formats.fet.writing import write_fet

__all__ = ["read_fet", "write_fet"]
