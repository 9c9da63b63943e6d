"""Model III: a plan is three integers, the rows of model II read as digits. A short digest of them names a plan.

For single lessons of one teacher and one whole class, these are the thesis's own numbers. Four additions keep the
code exact for any plan. A lesson is written once, in its first period and first lane; without pupils, in a lane
of its teachers. Lessons that would then read the same, such as a single and a double, or those of two weeks, get
subject digits of their own. A room digit stands for all the rooms of a lesson. And a lesson whose cell is taken goes
into a further copy of the grid, in front of the first.
"""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from zlib import crc32

from engine.matching.changes import identical_lessons
from engine.matching.entries import carry_over, match
from engine.matching.stored_meeting import stored
from engine.model import Lesson, Place, Plan, School
from engine.thesis_models.grid import lanes_of

_PRIME = 2**64 - 59
_SHORT = 32
"""Longer numbers are split in halves, since going digit by digit takes quadratic time."""


class Code(NamedTuple):
    """Equal for two plans exactly when they look the same on paper."""

    teachers: int
    subjects: int
    rooms: int

    def __repr__(self) -> str:
        # Python refuses to write long integers in decimal.
        return f"Code({', '.join(map(hex, self))})"


def rank(digits: Sequence[int], base: int) -> int:
    """The number that has these digits, the most significant first."""
    if len(digits) <= _SHORT:
        return sum(digit * base**power for power, digit in enumerate(reversed(digits)))
    half = len(digits) // 2
    return int(rank(digits[:-half], base) * base**half + rank(digits[-half:], base))


def unrank(number: int, length: int, base: int) -> tuple[int, ...]:
    """The last `length` digits of a number."""
    if length <= _SHORT:
        return tuple(number // base**power % base for power in reversed(range(length)))
    half = length // 2
    high, low = divmod(number, base**half)
    return unrank(high, length - half, base) + unrank(low, half, base)


def to_code(school: School, plan: Plan) -> Code:
    alphabet = _Alphabet(school)
    written = alphabet.write(plan)
    columns = [written.get(power, (0, 0, 0)) for power in range(max(written, default=0), -1, -1)]
    return Code(*map(rank, zip(*columns, strict=True), alphabet.bases))


def from_code(school: School, code: Code) -> Plan:
    """The plan with this code. Identical lessons may have traded places."""
    alphabet = _Alphabet(school)
    length = alphabet.cells
    while code.subjects >= alphabet.bases[1] ** length:
        length += alphabet.cells
    rows = (unrank(number, length, base) for number, base in zip(code, alphabet.bases, strict=True))
    columns = enumerate(zip(*rows, strict=True))
    found = [alphabet.read(at, *digits) for at, digits in columns if any(digits)]
    return match(school, [stored(alike[0], place)._replace(id="") for alike, place in found]).plan


def digest(school: School, plan: Plan) -> str:
    """Six characters that name a plan, however its school's file is ordered. They take no long arithmetic."""
    alphabet, plan = _Alphabet(school), carry_over(plan, school)
    written = sorted(alphabet.write(plan).items(), reverse=True)
    code = [_remainder(((power, x[row]) for power, x in written), base) for row, base in enumerate(alphabet.bases)]
    # The code has no digit for a chosen teacher, but plans that differ in one must differ in name.
    chosen = sorted((at.start, x.subject, sorted(x.classes), at.teacher) for x, at in plan.placed() if at.teacher)
    return digest_of_code([*code, crc32(repr(chosen).encode())] if chosen else code)


def digest_of_code(code: Iterable[int]) -> str:
    """The digest of a code, which depends only on the remainders of its integers."""
    return hashlib.blake2b(repr([number % _PRIME for number in code]).encode(), digest_size=3).hexdigest()


def _remainder(terms: Iterable[tuple[int, int]], base: int) -> int:
    """Horner's rule, for (power, digit) pairs in falling order."""
    remainder = last = 0
    for power, digit in terms:
        remainder = (remainder * pow(base, max(last - power, 0), _PRIME) + digit) % _PRIME
        last = power
    return remainder * pow(base, last, _PRIME) % _PRIME


class _Alphabet:
    """A school's digits. Names are numbered from 1 in sorted order; 0 is none. Co-teachers count as one teacher."""

    def __init__(self, school: School) -> None:
        self._school, self._week = school, school.week
        lanes = lanes_of(school)
        # In one lane, the lessons without pupils would pile up into many copies of the grid.
        without_pupils = sorted({tuple(sorted(x.teachers)) for x in school.lessons if not school.cohorts(x)})
        spare_lanes = {team: lane for lane, team in enumerate(without_pupils, len(school.pupils.unavailable))}
        self._width = len(school.pupils.unavailable) + len(spare_lanes)
        self._rooms = [None, *sorted(school.room_named)]
        self._most_further = max((len(school.room_needs(lesson)) - 1 for lesson in school.lessons), default=0)
        self.cells = len(self._week.slots) * self._width

        sharing: dict[tuple[int, tuple[str, ...], str], list[tuple[list[Lesson], str | None]]] = defaultdict(list)
        for alike in sorted(identical_lessons(school), key=lambda lessons: _order(lessons[0])):
            team, cohorts = tuple(sorted(alike[0].teachers)), school.cohorts(alike[0])
            lane = min(lanes[cohort] for cohort in cohorts) if cohorts else spare_lanes[team]
            sharing[lane, team, alike[0].subject] += ((alike, week) for week in school.week_choices(alike[0]))
        teams = {(), *((teacher.name,) for teacher in school.teachers), *(team for _, team, _ in sharing)}
        subjects = {(key[2], variant) for key, variants in sharing.items() for variant in range(len(variants))}
        team_digit = {team: digit for digit, team in enumerate(sorted(teams))}
        subject_digit = {subject: digit for digit, subject in enumerate(sorted(subjects), 1)}

        self.bases = len(teams), len(subjects) + 1, len(self._rooms) ** (1 + self._most_further)
        self._lessons = {
            (lane, team_digit[team], subject_digit[subject, variant]): alike
            for (lane, team, subject), variants in sharing.items()
            for variant, alike in enumerate(variants)
        }

    def write(self, plan: Plan) -> dict[int, tuple[int, int, int]]:
        """The teacher, subject and room digits of each placed lesson, by the power of the base that they stand at."""
        room_digit = {room: digit for digit, room in enumerate(self._rooms)}

        def rooms(place: Place) -> int:
            further = sorted(room_digit.get(room, 0) for room in place.more_rooms)[: self._most_further]
            return rank([*further, room_digit.get(place.room, 0)], len(self._rooms))

        found = [
            (self._week.number(place.start) * self._width + lane, team, subject, rooms(place))
            for (lane, team, subject), (alike, week) in self._lessons.items()
            for lesson in alike
            if (place := plan.places[lesson.number]) and (week is None or week in self._school.weeks_of(lesson, place))
        ]
        copies: Counter[int] = Counter()
        written = {}
        for cell, team, subject, room in sorted(found):
            copies[cell] += 1
            written[copies[cell] * self.cells - 1 - cell] = team, subject, room
        return written

    def read(self, position: int, team: int, subject: int, room: int) -> tuple[list[Lesson], Place]:
        time, lane = divmod(position % self.cells, self._width)
        alike, week = self._lessons[lane, team, subject]
        *further, first = (self._rooms[digit] for digit in unrank(room, 1 + self._most_further, len(self._rooms)))
        return alike, Place(*self._week.slots[time], first, week=week, more_rooms=tuple(filter(None, further)))


def _order(lesson: Lesson) -> tuple[list[str], int, list[str], list[str], bool]:
    return sorted(lesson.classes), lesson.length, sorted(lesson.weeks), sorted(lesson.terms), lesson.alternating
