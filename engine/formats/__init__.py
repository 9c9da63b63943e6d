"""A folder for each format, which turns bytes into schools and plans, and back. Other code uses only these names."""

from engine.formats.format import Loaded, Sample
from engine.formats.plan_file import dump_plan, parse_plan, plan_path, read_entries, read_plan
from engine.formats.registry import (
    FORMATS,
    format_holding_school,
    format_to_write,
    load_school,
    own_figures,
    read_any_plan,
    read_school,
)
from engine.formats.school_file import dump_school, edit_school, mistakes_in, parse_school
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.form import EntryForm
from engine.formats.school_file.key import Key
from engine.formats.school_file.keys import LESSON
from engine.formats.spreadsheet.column_question import SheetPreview, UnclearColumnsError, column_letters
