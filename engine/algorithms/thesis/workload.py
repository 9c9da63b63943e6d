"""What is still to be placed: who is busiest, and whether the necessary conditions hold for it."""

from collections import Counter
from collections.abc import Collection, Iterable
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.thesis.bookings import Bookings
from engine.model import Lesson
from engine.thesis_models import NOWHERE
from engine.wording import counted


class Workload:
    """The lessons that have not had their turn, in the order of the assignment. People are rows of the bookings."""

    def __init__(self, bookings: Bookings) -> None:
        self._bookings = bookings
        self.waiting = dict.fromkeys(bookings.to_place)
        self._by_teacher: dict[int, dict[Lesson, None]] = {}
        self._hours: Counter[int] = Counter()
        self._hours_by_rooms: dict[int, Counter[tuple[int, ...]]] = {layer: Counter() for layer in bookings.layers}
        self._ordinary_hours: Counter[int] = Counter()
        for lesson in bookings.to_place:
            for teacher in bookings.rows[lesson.number].teachers:
                self._by_teacher.setdefault(teacher, {})[lesson] = None
            self._owe(lesson, lesson.length)
        self._ratios = {teacher: self.ratio([teacher]) for teacher in self._by_teacher}

    def end_turn(self, lesson: Lesson) -> None:
        """For a lesson that is booked, or has found no place."""
        del self.waiting[lesson]
        self._owe(lesson, -lesson.length)
        for teacher in self._bookings.rows[lesson.number].teachers:
            del self._by_teacher[teacher][lesson]
            self._ratios[teacher] = self.ratio([teacher])
            if not self._by_teacher[teacher]:
                del self._ratios[teacher]

    def ratio(self, people: Iterable[int]) -> float:
        """Periods owed for each free time, of the busiest of these people."""
        loads = ((self._hours[row], self._bookings.free(row).bit_count()) for row in people)
        return max((hours / free if free else np.inf for hours, free in loads), default=0)

    def of_busiest_teacher(self) -> tuple[Collection[Lesson], str]:
        """A live view of the lessons of the teacher with the highest ratio, and why. Those without one come last."""
        if not self._ratios:
            return self.waiting, "no teacher has lessons left"
        teacher = max(self._ratios, key=self._ratios.__getitem__)
        reason = f"{self._bookings.people[teacher].name} was busiest, with {self._load(teacher)}"
        return self._by_teacher[teacher], reason

    def shortage(self) -> str:
        """The first necessary condition that fails for what is left, in words; empty if all four hold."""
        return next(filter(None, map(self._shortage_in, self._bookings.layers)), "")

    def _shortage_in(self, layer: int) -> str:
        bookings = self._bookings
        in_layer = bookings.free_in(layer)
        free: dict[str, list[int]] = {"teacher": [], "class": []}
        for row, hours in self._hours.items():
            if hours and row in in_layer:
                if hours > (times := in_layer[row]).bit_count():
                    return f"{bookings.people[row].name} has {self._load(row)}"
                free[bookings.people[row].owner.role].append(times)
        rooms_free = [in_layer[layer + row] for row in range(len(bookings.school.rooms))]
        periods_free = list(map(int.bit_count, rooms_free))
        for rooms, hours in self._hours_by_rooms[layer].items():
            if hours and hours > (times := sum(map(periods_free.__getitem__, rooms))):
                return f"lessons need {counted(hours, 'period')} in rooms that are free for {times}"
        at_once = [self._free_at_each_time(group) for group in (*free.values(), rooms_free or free["class"])]
        if self._ordinary_hours[layer] > (places := int(np.minimum.reduce(at_once).sum())):
            needed = counted(self._ordinary_hours[layer], "period")
            return f"lessons need {needed}, and a teacher, a class and a room are free together for {places}"
        return ""

    def _owe(self, lesson: Lesson, hours: int) -> None:
        rows = self._bookings.rows[lesson.number]
        for row in rows.people:
            self._hours[row] += hours
        in_room = NOWHERE not in rows.rooms
        # Condition 1 stays sound by counting only the lessons that take at least one of each.
        ordinary = rows.teachers and rows.cohorts and (in_room or not self._bookings.school.rooms)
        for layer in rows.layers:
            if in_room:
                self._hours_by_rooms[layer][rows.rooms] += hours
            if ordinary:
                self._ordinary_hours[layer] += hours

    def _load(self, row: int) -> str:
        return f"{counted(self._hours[row], 'period')} to place and {self._bookings.free(row).bit_count()} free"

    def _free_at_each_time(self, members: list[int]) -> NDArray[np.int64]:
        width = len(self._bookings.week.slots) // 8 + 1
        packed = np.frombuffer(b"".join(map(int.to_bytes, members, repeat(width))), np.uint8)
        counts: NDArray[np.int64] = np.unpackbits(packed).reshape(len(members), width * 8).sum(0, np.int64)
        return counts
