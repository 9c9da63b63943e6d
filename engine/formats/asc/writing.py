"""Writes a school and its plan as aSc Timetables 2012 XML, in the shape of aSc's own export."""

import hashlib
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence

from lxml.etree import Element, SubElement, indent, tostring

from engine.formats.asc import SIGNATURE
from engine.formats.common.fixed_teachers import without_staffing
from engine.grouping import grouped
from engine.matching.names import without_includes
from engine.model import Lesson, Place, Plan, School
from engine.printout.job import Job, Written
from engine.times.bells import bell_label, bells_of
from engine.wording import listed, plain

_ROOT = {
    "importtype": "database",
    "options": "export:idprefix:%CHRID,import:idprefix:%TEMPID,groupstype1,decimalseparatordot,"
    "lessonsincludeclasseswithoutstudents,handlestudentsafterlessons",
    "defaultexport": "1",
    "displayname": "aSc Timetables 2012 XML",
    "displaycountries": "",
}
_COLUMNS = {
    "period": "period,name,short,starttime,endtime",
    "daysdef": "id,days,name,short",
    "weeksdef": "id,weeks,name,short",
    "termsdef": "id,terms,name,short",
    "subject": "id,name,short,partner_id",
    "teacher": "id,name,short,partner_id",
    "building": "id,name,partner_id",
    "classroom": "id,name,short,capacity,buildingid,partner_id",
    "class": "id,name,short,classroomids,teacherid,grade,partner_id",
    "group": "id,classid,name,entireclass,divisiontag,studentcount,studentids",
    "lesson": "id,subjectid,classids,groupids,teacherids,classroomids,periodspercard,periodsperweek,"
    "daysdefid,weeksdefid,termsdefid,seminargroup,capacity,partner_id",
    "card": "lessonid,period,days,weeks,terms,classroomids",
}


def write_asc(job: Job) -> Written:
    school, plan, notes = without_staffing(job.school, job.plan)
    root = _Writer(school, plan).root
    indent(root)
    text = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{SIGNATURE}\n{tostring(root, encoding=str)}\n'
    lost = listed(_lost(school, plan), most=8)
    return text.encode(), [f"aSc's XML cannot hold {lost}, so set them again in aSc.", *notes]


def _lost(school: School, plan: Plan) -> Iterator[str]:
    yield "rules"
    if any(entry.unavailable for entry in school.owners.values()):
        yield "unavailable times"
    if school.week.breaks or any(entry.breaks for entry in school.classes):
        yield "breaks"
    if plan.pinned:
        yield "pins"
    if any(course.doubles for course in school.courses):
        yield "a choice of doubles"
    if not all(course.enabled for course in school.courses):
        yield "lessons that are switched off"


def _id(tag: str, key: Hashable) -> str:
    """The same in every export, so that a system that reads two of them knows who is who."""
    return hashlib.sha256(repr((tag, key)).encode()).hexdigest()[:16].upper()


def _ids(tag: str, names: Iterable[str | None]) -> str:
    return ",".join(dict.fromkeys(_id(tag, name) for name in names if name is not None))


def _mask(chosen: Collection[str], every: Sequence[str]) -> str:
    return "".join("01"[not chosen or name in chosen] for name in every) or "1"


class _Writer:
    def __init__(self, school: School, plan: Plan) -> None:
        self._school, self._week = school, school.week
        self.root = Element("timetable", _ROOT)
        self._tables = {
            tag: SubElement(
                self.root, tag + ("es" if tag == "class" else "s"), options="canadd,export:silent", columns=x
            )
            for tag, x in _COLUMNS.items()
        }
        self._defined: set[str] = set()
        self._write_week()
        self._write_owners()
        # A lesson of aSc has blocks of one length.
        alike = grouped(((x.course, x.length, x.alternating), (x, place)) for x, place in plan.in_use())
        for key, blocks in alike.items():
            self._write_lesson(_id("lesson", key), blocks)

    def _row(self, tag: str, **values: object) -> None:
        SubElement(self._tables[tag], tag, {key: plain(str(values.get(key, ""))) for key in _COLUMNS[tag].split(",")})

    def _define(self, tag: str, key: str, name: str = "", **values: object) -> str:
        """Writes a row unless it is there already, and returns its id."""
        if (row_id := _id(tag, key)) not in self._defined:
            self._defined.add(row_id)
            self._row(tag, id=row_id, name=name or key, short=name or key, **values)
        return row_id

    def _define_masks(self, kind: str, masks: Iterable[str], name: str) -> str:
        joined = ",".join(masks)
        return self._define(f"{kind}def", joined, name, **{kind: joined})

    def _write_week(self) -> None:
        week = self._week
        for number, bells in enumerate(bells_of(week.periods), week.first_period):
            start, end, *_ = *map(bell_label, bells), "", ""
            self._row("period", period=number, name=number, short=number, starttime=start, endtime=end)
        for kind, names in ("days", week.days), ("weeks", week.cycle), ("terms", week.terms):
            for name in names:
                self._define_masks(kind, [_mask([name], names)], name)
            self._define_masks(kind, [_mask((), names)], f"Every {kind[:-1]}")
        self._any_day = self._define_masks("days", (_mask([day], week.days) for day in week.days), "Any day")

    def _write_owners(self) -> None:
        school = self._school
        for teacher in school.teachers:
            self._define("teacher", teacher.name)
        for room in school.rooms:
            building = self._define("building", room.building) if room.building else ""
            self._define("classroom", room.name, capacity=room.capacity or "*", buildingid=building)
        for entry in (entry for entry in school.classes if not entry.includes):
            owner = self._define("class", entry.name)
            size = entry.size or ""
            self._define(
                "group", entry.name, "Entire class", classid=owner, entireclass=1, divisiontag=0, studentcount=size
            )
            for tag, division in enumerate(entry.divisions, 1):
                for group in division:
                    self._define("group", f"{entry.name}/{group}", group, classid=owner, entireclass=0, divisiontag=tag)

    def _write_lesson(self, lesson_id: str, blocks: list[tuple[Lesson, Place | None]]) -> None:
        school, week, lesson = self._school, self._week, blocks[0][0]
        groups = without_includes(school, lesson.classes)
        choices = [[name] for name in school.week_choices(lesson) if name] or [list(lesson.weeks)]
        hours = len(blocks) * lesson.length * week.share(week.type_mask(choices[0]))
        weeks_name = " or ".join("+".join(choice) for choice in choices)
        terms = _mask(lesson.terms, week.terms)
        self._row(
            "lesson",
            id=lesson_id,
            subjectid=self._define("subject", lesson.subject),
            classids=_ids("class", map(school.pupils.class_of, groups)),
            groupids=_ids("group", groups),
            teacherids=_ids("teacher", lesson.teachers),
            classroomids=_ids("classroom", school.suitable_rooms(lesson)),
            periodspercard=lesson.length,
            periodsperweek=round(float(hours), 2),
            daysdefid=self._any_day,
            weeksdefid=self._define_masks("weeks", (_mask(choice, week.cycle) for choice in choices), weeks_name),
            termsdefid=self._define_masks("terms", [terms], "+".join(lesson.terms)),
            capacity="*",
        )
        for place in (place for _, place in blocks if place):
            for period in range(place.period, min(place.period + lesson.length, len(week.periods))):
                self._row(
                    "card",
                    lessonid=lesson_id,
                    period=period + week.first_period,
                    days=_mask([week.days[place.day]], week.days),
                    weeks=_mask(school.weeks_of(lesson, place), week.cycle),
                    terms=terms,
                    classroomids=_ids("classroom", place.rooms),
                )
