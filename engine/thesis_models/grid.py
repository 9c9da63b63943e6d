"""Model II: a plan is a sequence, by time and then by class, of (teacher, subject, room): the whole-school grid."""

from dataclasses import dataclass, field

from engine.model import Cohort, Meeting, Plan, School, Slot, span

Lanes = dict[Cohort | None, int]


@dataclass(frozen=True)
class Grid:
    """`sequence` runs through the `lanes` at the week's first time, then at its second, and so on.

    An entry is empty where the thesis writes 0, and holds several meetings where those of different weeks share a
    period, or pupils are double-booked.
    """

    school: School = field(repr=False)
    lanes: Lanes
    sequence: tuple[tuple[Meeting, ...], ...]

    def at(self, pupils: str | None, slot: Slot) -> tuple[Meeting, ...]:
        """What a class or group has at one time. None asks for the lessons without pupils."""
        cohorts = (None,) if pupils is None else self.school.pupils.of(pupils)
        first = self.school.week.number(slot) * len(self.lanes)
        entries = (self.sequence[first + self.lanes[cohort]] for cohort in cohorts if cohort in self.lanes)
        return tuple({meeting.lesson.number: meeting for entry in entries for meeting in entry}.values())

    def row(self, pupils: str | None) -> list[tuple[Meeting, ...]]:
        """The week of a class or group, in the order of `Week.slots`."""
        return [self.at(pupils, slot) for slot in self.school.week.slots]


def lanes_of(school: School) -> Lanes:
    """A lane for each class, in order of name; a divided class has one for each set of pupils who stay together.

    Lessons without pupils, if there are any, share a last lane.
    """
    lanes: list[Cohort | None] = [*sorted(school.pupils.unavailable)]
    if not all(map(school.cohorts, school.lessons)):
        lanes.append(None)
    return {lane: position for position, lane in enumerate(lanes)}


def to_grid(school: School, plan: Plan) -> Grid:
    week, lanes = school.week, lanes_of(school)
    sequence: list[tuple[Meeting, ...]] = [()] * (len(week.slots) * len(lanes))
    for lesson, place in plan.placed():
        meeting = (Meeting(lesson, place),)
        for slot in span(place.start, min(lesson.length, len(week.periods) - place.period)):
            first = week.number(slot) * len(lanes)
            for cohort in school.cohorts(lesson) or (None,):
                sequence[first + lanes[cohort]] += meeting
    return Grid(school, lanes, tuple(sequence))


def from_grid(grid: Grid) -> Plan:
    places = {meeting.lesson.number: meeting.place for entry in grid.sequence for meeting in entry}
    return Plan.empty(grid.school).with_places(places)
