"""The tables of the staffing workbook, each with its headings in its first row."""

from collections.abc import Iterable, Sequence
from itertools import compress

from engine.grouping import grouped
from engine.matching.names import unaccented, without_includes
from engine.model import Course, Owner, Teacher
from engine.printout.job import Job
from engine.printout.naming import look_up_order
from engine.printout.workbook import CellValue
from engine.problem.fixed_teachers import with_fixed_teachers
from engine.problem.subject_balances import subject_balances
from engine.problem.vacancies import is_vacancy
from engine.wording import listed, plain, quoted, tr

Table = list[list[CellValue]]
_OPEN, _NOBODY = "?", "-"


class StaffingTables:
    """Hours are what a course adds to a load. A vacancy, or a teacher who is not chosen yet, is a question mark."""

    def __init__(self, job: Job) -> None:
        self._say = job.language
        self._school = school = with_fixed_teachers(job.school, job.plan)[0]
        self._balances = {x.subject: x for x in subject_balances(job.school)}
        hours = grouped((lesson.course, school.workload(lesson)) for lesson in school.blocks)
        self._courses = [(school.courses[at], sum(own)) for at, own in hours.items()]
        self._taught = grouped((name, (x, own)) for x, own in self._courses for name in _teachers(x))
        people = (teacher for teacher in school.teachers if not is_vacancy(teacher.name))
        self._staff = sorted(people, key=lambda teacher: look_up_order(Owner("teacher", teacher.name)))
        self._subjects = sorted({course.subject for course, _ in self._courses}, key=lambda x: (unaccented(x), x))

    def by_class(self) -> Table:
        """A row for each subject that classes have, and a column for each class."""
        pupils, lines = self._school.pupils, []
        for course, hours in self._courses:
            for name in without_includes(self._school, course.classes):
                whole = pupils.class_of(name)
                group = f"{name.removeprefix(f'{whole}/')}: " * (name != whole)
                text = f"{group}{', '.join(_teachers(course)) or _NOBODY} ({self._say.number(hours)})"
                lines.append(((whole, course.subject), plain(text)))
        cells, classes = grouped(lines), [x.name for x in self._school.classes if not x.includes]
        subjects = [subject for subject in self._subjects if any((name, subject) in cells for name in classes)]
        rows: Table = [[plain(x), *("\n".join(cells.get((y, x), ())) or None for y in classes)] for x in subjects]
        return [[*self._headings("subject"), *map(plain, classes)], *rows]

    def teachers(self) -> Table:
        table = [self._headings("teacher", "subjects", "contract", "maximum", "planned", "difference", "teaches")]
        for teacher in self._staff:
            load, own = self._load(teacher), self._taught.get(teacher.name, [])
            by_subject = grouped((x.subject, f"{'+'.join(x.classes)} ({self._say.number(n)})".strip()) for x, n in own)
            teaches = "\n".join(plain(f"{subject}: {', '.join(parts)}") for subject, parts in by_subject.items())
            figures = teacher.load, teacher.max_load, load, None if teacher.load is None else load - teacher.load
            table.append([plain(teacher.name), _joined(teacher.subjects), *map(_rounded, figures), teaches or None])
        return table

    def subjects(self) -> Table:
        """Need and supply are those of the Staffing screen. The hours that are unstaffed are the plan's."""
        table = [self._headings("subject", "need", "supply", "balance", "unstaffed", "who")]
        unstaffed = grouped((course.subject, hours) for course, hours in self._taught.get(_OPEN, ()))
        for x in map(self._balances.__getitem__, self._subjects):
            able = (teacher.name for teacher in self._staff if teacher.name in x.teachers)
            figures = x.need, x.supply, x.supply - x.need, sum(unstaffed.get(x.subject, ())) + x.nobody or None
            table.append([plain(x.subject), *map(_rounded, figures), _joined(able)])
        return table

    def assignment(self) -> Table:
        """As an assignment is read, without the columns that nothing fills."""
        keys = "teacher", "subject", "class", "hours", "group", "division", "blocks", "week", "term"
        rows = [self._row(course) for course, _ in self._courses]
        used = [at < 4 or any(row[at] for row in rows) for at in range(len(keys))]
        return [list(compress(row, used)) for row in (self._headings(*keys), *rows)]

    def notes(self) -> list[str]:
        """On what the assignment cannot say."""
        odd = (x for x, _ in self._courses if x.alternating and not self._is_half_hour(x))
        if not (titles := listed(dict.fromkeys(quoted(course.title) for course in odd))):
            return []
        return [tr("The assignment cannot say in which weeks these meet, if it is read back: {names}.", names=titles)]

    def _is_half_hour(self, course: Course) -> bool:
        return course.alternating == 1 and len(course.weeks or self._school.week.cycle) == 2

    def _row(self, course: Course) -> list[CellValue]:
        names = without_includes(self._school, course.classes)
        classes = [self._school.pupils.class_of(name) for name in names]
        groups = [name.removeprefix(whole).removeprefix("/") for name, whole in zip(names, classes, strict=True)]
        divisions = (
            " | ".join(sorted(division))
            for entry in self._school.classes
            for division in entry.divisions
            if any(f"{entry.name}/{group}" in names for group in division)
        )
        alike = len(set(groups)) == 1
        return [
            _joined(_teachers(course)) or _NOBODY,
            plain(course.subject),
            _joined(classes if alike else names) or _NOBODY,
            _rounded(self._school.weekly_hours(course)),
            _joined(groups[:1] if alike else ()),
            plain(next(divisions, "")) or None,
            "+".join(map(str, course.blocks)) if max(course.blocks) > 1 and not _may_choose_singles(course) else None,
            _joined(course.weeks),
            _joined(course.terms),
        ]

    def _load(self, teacher: Teacher) -> float:
        return sum(hours for _, hours in self._taught.get(teacher.name, ()))

    def _headings(self, *keys: str) -> list[CellValue]:
        return [self._say(f"staffing_column.{key}") for key in keys]


def _may_choose_singles(course: Course) -> bool:
    """Its blocks are then only the fewest doubles, and a sheet that stated them would end the choice."""
    return course.doubles is not None and course.doubles[0] < course.doubles[1]


def _teachers(course: Course) -> Sequence[str]:
    return [*(_OPEN if is_vacancy(name) else name for name in course.teachers), *[_OPEN] * bool(course.choose_teacher)]


def _joined(names: Iterable[str]) -> str | None:
    return plain("; ".join(names)) or None


def _rounded(hours: float | None) -> float | None:
    return None if hours is None else round(hours, 2) + 0
