"""The columns of FET's list of activities that keep a course's lessons on different days."""

from dataclasses import replace

from engine.files.limits import MAX_DAYS
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.vocabulary import YES
from engine.model import Rule, School, Selector


def with_days_apart(school: School, rows: list[Record]) -> School:
    """A rule for each combination of Min Days and Weight, which picks its courses by a tag."""
    courses, rules = list(school.courses), dict[Rule, None]()
    for position, row in enumerate(rows):
        if len(courses[position].blocks) < 2 or not (days := row["min-days"].whole(0, MAX_DAYS)):
            continue
        percent = row["weight"].number(0, 100)
        weight = None if percent in (None, 100) else (percent or 0) / 100
        name = f"{days} days apart" + (f" at {percent:g}%" if weight is not None else "")
        wishes = {name: Rule("days-apart", limit=days, weight=weight)}
        if str(row["consecutive"].value).strip().lower() in YES and weight is not None:
            wishes["side by side"] = Rule("adjacent-if-same-day")
        courses[position] = replace(courses[position], tags=(*courses[position].tags, *wishes))
        rules.update(
            (replace(rule, selector=Selector(tags=(tag,)), per="course"), None) for tag, rule in wishes.items()
        )
    return replace(school, courses=tuple(courses), rules=(*rules, *school.rules))
