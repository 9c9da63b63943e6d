"""The objects that `--json` prints. Scripts depend on their keys, so none may be renamed or removed."""

from collections.abc import Sequence

from engine.diagnosis import Problem
from engine.editing.change_list import ChangeLine
from engine.improving import BeforeAfter, Effect
from engine.model import Duty, Lesson, Place, School
from engine.problem.vacancies import vacancies, vacant_lessons
from engine.run import Result
from tui.cli.report import fully_valid

Object = dict[str, object]


def of_school(school: School, problems: Sequence[Problem]) -> Object:
    return {
        "problems": [{"message": problem.message, "kind": problem.kind} for problem in problems],
        "unsupported": list(school.unsupported),
    }


def of_result(school: School, result: Result, problems: Sequence[Problem]) -> Object:
    return {
        "valid": fully_valid(school, result.score),
        "cost": float(result.score.cost),
        "lower_bound": float(result.lower_bound),
        "seconds": round(float(result.seconds), 4),
        "moved": result.moved,
        "counts": result.score.counts,
        "violations": [
            {"message": x.message, "kind": x.kind, "lessons": [school.lessons[number].id for number in x.lessons]}
            for x in result.score.violations
        ],
        **of_school(school, problems),
        "lessons": [_lesson(lesson) | _place(school, lesson, place) for lesson, place in result.plan.in_use()],
        **({"duties": [_duty(school, duty) for duty in result.plan.duties]} if school.duties else {}),
        **({"vacant_lessons": [x.id for x in vacant_lessons(result.plan)]} if vacancies(school) else {}),
    }


def of_changes(school: School, lines: Sequence[ChangeLine]) -> Object:
    changes = [line.change for line in lines]
    return {
        "moved": sum(change.moved for change in changes),
        "changes": [
            _lesson(x.lesson)
            | {"from": _place(school, x.lesson, x.before), "to": _place(school, x.lesson, x.after)}
            | ({} if line.former is None else {"former_teachers": line.former})
            for x, line in zip(changes, lines, strict=True)
        ],
    }


def of_improvement(report: BeforeAfter) -> Object:
    def effect(x: Effect) -> Object:
        return {"role": x.owner.role, "name": x.owner.name, "before": x.before, "after": x.after}

    better_off, worse_off = list(map(effect, report.better_off)), list(map(effect, report.worse_off))
    return {"before": report.before, "after": report.after, "better_off": better_off, "worse_off": worse_off}


def _duty(school: School, duty: Duty) -> Object:
    """`after` counts from 1, whatever the school's own numbering."""
    return {"post": duty.post, "day": school.week.days[duty.day], "after": duty.after + 1, "teacher": duty.teacher}


def _lesson(lesson: Lesson) -> Object:
    return {key: getattr(lesson, key) for key in ("id", "subject", "teachers", "classes", "length")}


def _place(school: School, lesson: Lesson, place: Place | None) -> Object:
    """`period` counts from 1, whatever the school's own numbering."""
    return {
        "day": place and school.week.days[place.day],
        "period": place and place.period + 1,
        "room": place and place.room,
        "more_rooms": place.more_rooms if place else (),
        "weeks": school.weeks_of(lesson, place) or None,
        "terms": lesson.terms or None,
    }
