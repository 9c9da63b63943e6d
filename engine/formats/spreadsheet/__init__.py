"""Reads a school from the spreadsheet in which it keeps its assignment: who teaches what to whom, for how long."""

from engine.formats.spreadsheet.reading import read_spreadsheet

__all__ = ["read_spreadsheet"]
