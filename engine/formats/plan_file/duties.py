"""The `[[duties]]` of a plan file: who is at which post in which break."""

from collections.abc import Iterator

from engine.files import limits
from engine.formats.common.fields import Field
from engine.formats.toml.spelling import spell_table
from engine.matching.names import Names, SchoolNames
from engine.model import Duty, Plan, School
from engine.wording import listed, plain, tr, trn

_KEYS = ("post", "day", "after", "teacher", "pinned")


def duty_tables(school: School, plan: Plan) -> Iterator[str]:
    """A duty that nobody has gets no `teacher`. `after` counts from 1."""
    for duty in (duty for duty in plan.duties if duty.day < len(school.week.days)):
        keys: dict[str, object] = {"post": duty.post, "day": school.week.days[duty.day], "after": duty.after + 1}
        keys |= {key: value for key, value in (("teacher", duty.teacher), ("pinned", duty.pinned)) if value}
        yield spell_table("[[duties]]", keys)


def read_duties(field: Field, school: School, names: SchoolNames) -> tuple[tuple[Duty, ...], list[str]]:
    """The duties that the school still has, and a note of the others."""
    entries = field.items()
    limits.check_limit(len(entries), limits.MAX_DUTIES, "duties", file=field.report.file)
    posts = Names("post", dict.fromkeys(x.post for x in school.duties))
    asked_for = {(x.post, school.week.days[day], period + 1) for x in school.duties for day, period in x.after}
    duties, lost = [], []
    for table in (entry.table(_KEYS) for entry in entries):
        post = posts.spelled(table.need("post", '"Yard"').text() or "")
        day = names.days.spelled(table.need("day", '"Mon"').text() or "")
        after = table.need("after", "2").whole(1, limits.MAX_PERIODS) or 1
        teacher = names.teachers.spelled(name) if (name := table["teacher"].text()) else None
        pinned = table["pinned"].flag() and teacher is not None
        if (post, day, after) in asked_for and (teacher is None or teacher in names.teachers):
            duties.append(Duty(post, school.week.days.index(day), after - 1, teacher, pinned))
        elif teacher:
            period = f"{day} {after - 1 + school.week.first_period}"
            lost.append(tr("{post} after {period} ({teacher})", post=post, period=period, teacher=teacher))
    note = trn(
        "{n} duty is left out, since the school no longer has its post, break or teacher: {names}.",
        "{n} duties are left out, since the school no longer has their post, break or teacher: {names}.",
        len(lost),
        names=listed(lost, most=3),
    )
    return tuple(duties), [plain(note)] if lost else []
