"""A two-day school with duties, whose timetable is given."""

from engine.formats import dump_plan, parse_school
from engine.model import Place, Plan

LESSONS = [("Maths", "Ash", "1a"), ("Art", "Birch", "1b"), ("Music", "Cedar", "1c")]
TEXT = (
    '[week]\ndays = ["Mon", "Tue"]\nperiods = ["8:00-8:45", "9:00-9:45", "10:00-10:45", "11:00-11:45", "12:00-12:45"]\n'
    + "".join(f"[teachers.{teacher}]\n[classes.{pupils}]\n" for _, teacher, pupils in LESSONS)
    + "".join(f'[[lessons]]\nsubject = "{x}"\nteacher = "{y}"\nclass = "{z}"\nhours = 6\n' for x, y, z in LESSONS)
    + '\n[[duties]]\npost = "Yard"  # by the gate\nafter = ["* 1-2"]\n'
)
SCHOOL = parse_school(TEXT)
PLAN = Plan(SCHOOL.lessons, tuple(Place(day, period) for _ in LESSONS for day in (0, 1) for period in range(3)))
"""Everyone teaches the first three periods of both days. It has no roster yet."""


def write_school(folder, more=""):
    (folder / "school.toml").write_text(TEXT + more, encoding="utf-8")
    (folder / "school.plan.toml").write_text(dump_plan(SCHOOL, PLAN), encoding="utf-8")
    return folder / "school.toml"
