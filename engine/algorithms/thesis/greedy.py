"""Algorithm 12: the busiest teacher, that teacher's busiest class, then the best time, then the best room."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.bookings import Bookings, Gene
from engine.algorithms.thesis.constructive import Decision, construct
from engine.algorithms.thesis.workload import Workload
from engine.model import Lesson
from engine.model.masks import bits, union


def prepare(task: Task) -> Iterator[Step]:
    return construct(task, _teacher_by_teacher)


@lru_cache(maxsize=8192)
def pull(taught: int, period: int, length: int = 1) -> float:
    """How strongly the periods `taught` on a day draw a lesson to them. A block gets the mean of its periods."""
    if not taught:
        return 0
    distances = (abs(own - other) for own in range(period, period + length) for other in bits(taught))
    return 0.5 + sum(0.5**distance for distance in distances) / length


def time_score(bookings: Bookings, lesson: Lesson, start: int) -> float:
    """Twice the class's pull plus the teacher's. Several teachers, or groups, count as their mean."""
    needs, (day, period) = bookings.rows[lesson.number], bookings.week.slots[start]

    def mean_pull(people: Sequence[int]) -> float:
        return sum(pull(bookings.on_day(row, day), period, lesson.length) for row in people) / max(len(people), 1)

    return 2 * mean_pull(needs.cohorts) + mean_pull(needs.teachers)


def room_score(bookings: Bookings, lesson: Lesson, gene: Gene) -> float:
    """1 if the room is used that day, ½ if only on other days; ½ more if a teacher is in it just before or after."""
    day, period = bookings.week.slots[gene.start]
    row = bookings.rows[lesson.number].layers[0] + gene.room
    score = 1 if bookings.on_day(row, day) else 0.5 if bookings.booked[row] else 0
    beside = [
        gene.start + offset for offset in (-1, lesson.length) if 0 <= period + offset < len(bookings.week.periods)
    ]
    teachers = bookings.rows[lesson.number].teachers
    stays = any(bookings.room_of.get((teacher, time)) == gene.room for teacher in teachers for time in beside)
    return score + 0.5 * stays


def _teacher_by_teacher(bookings: Bookings, workload: Workload) -> Iterator[Decision]:
    """Unlike algorithm 8, it places all of one teacher's lessons before it turns to the next teacher."""
    while workload.waiting:
        lessons, reason = workload.of_busiest_teacher()
        while lessons:
            lesson = max(lessons, key=lambda lesson: workload.ratio(bookings.rows[lesson.number].cohorts))
            yield _best_place(bookings, lesson, reason)


def _best_place(bookings: Bookings, lesson: Lesson, reason: str) -> Decision:
    free = bookings.free_starts(lesson)
    starts_in = {room: bookings.in_room(free, lesson, room) for room in bookings.rows[lesson.number].rooms}
    times = {start: time_score(bookings, lesson, start) for start in bits(union(starts_in.values()))}
    if not times:
        return Decision(lesson, None, reason)
    start = max(times, key=times.__getitem__)
    genes = (Gene(start, room) for room, starts in starts_in.items() if starts >> start & 1)
    rooms = {gene: room_score(bookings, lesson, gene) for gene in genes}
    gene = max(rooms, key=rooms.__getitem__)
    return Decision(lesson, gene, f"{reason}; the time scores {times[start]:.3g} and the room {rooms[gene]:g}")
