"""The penalties with which a re-solve stays close to the plan that it keeps."""

from collections.abc import Iterator

from engine.matching.changes import identical_lessons
from engine.search.kernel import measures as m
from engine.search.kernel.layout import NO_ROOM, NONE
from engine.search.packing.demands import Demands
from engine.search.packing.penalties import PenaltySpec
from engine.search.packing.pools import Pools
from engine.search.packing.tables import Tables
from engine.search.stability import Stability


def change_penalties(demands: Demands, pools: Pools, tables: Tables, stability: Stability) -> Iterator[PenaltySpec]:
    """Penalties for leaving the plan to keep. At the old time of an identical one, a lesson is unmoved."""
    week, keep = demands.school.week, stability.plan
    placed_courses = {lesson.course for lesson, _ in keep.placed()}
    for lessons in identical_lessons(demands.school):
        homes: dict[tuple[str | None, int], list[int]] = {}
        for number, place in ((x.number, keep.places[x.number]) for x in lessons):
            for demand, part in demands.places(number, place) if place else ():
                key = demands.all[demand].week, demands.all[demand].need
                lacking = NO_ROOM if part.name or demands.all[demand].role == "room" else NONE
                by_slot = homes.setdefault(key, [NONE] * len(week.slots))
                by_slot[week.number(part.start)] = pools.pool_for(demand, part.name) or lacking
        formers = frozenset(place.teacher for x in lessons if (place := keep.places[x.number]) and place.teacher)
        mains = demands.of(x.number for x in lessons if homes or (x.alternatives and x.course in placed_courses))

        def home(demand: int, homes: dict[tuple[str | None, int], list[int]] = homes) -> int:
            key = demands.all[demand].week, demands.all[demand].need
            return tables.add(homes.get(key, [NONE] * len(week.slots)))

        for demand in (part for main in mains for part in demands.parts[main] if demands.all[part].role == "room"):
            if not demands.all[demand].need:
                teachers = 0 if (chosen := demands.teacher_of(demand)) is None else home(chosen)
                yield PenaltySpec(m.MOVED, (demand,), teachers, home(demand), price=stability.move_price)
                if teachers:  # Of two moves, the one that keeps the teacher, and then the time.
                    former, price = tables.teachers(formers), stability.room_price
                    yield PenaltySpec(m.TEACHER_CHANGED, (demand,), former, home(demand), price=price)
            if len(pools.choices[demand]) > 1:
                yield PenaltySpec(m.ROOM_CHANGED, (demand,), table=home(demand), price=stability.room_price)
