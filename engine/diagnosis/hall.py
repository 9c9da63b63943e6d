"""Hall's theorem: demands can all be met unless some of them, together, have too few places to choose from."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping

from engine.model.masks import bits, union

Capacity = Callable[[int], int]
"""How much the place with this bit position holds."""


def crowded_sets(demands: Mapping[int, int], capacity: Capacity) -> Iterator[list[int]]:
    """Disjoint sets of choices that ask for more than their places hold. None has a smaller such set inside it.

    `demands` maps a choice, which is a mask of places, to the amount that must go into those places.
    """
    left = dict(demands)
    while crowded := _unmatched(left, capacity):
        for choice in sorted(crowded, key=int.bit_count, reverse=True):
            if choice in crowded:
                crowded = _unmatched({x: left[x] for x in crowded if x != choice}, capacity) or crowded
        yield crowded
        for choice in crowded:
            del left[choice]


def _unmatched(demands: Mapping[int, int], capacity: Capacity) -> list[int]:
    """Matches one unit at a time, by augmenting paths. Returns the choices that a failed search has reached."""
    choices = sorted(demands, key=int.bit_count)
    space = {place: capacity(place) for place in bits(union(choices))}
    vacant = union(1 << place for place, left in space.items() if left)
    holders: dict[int, list[int]] = defaultdict(list)
    for choice in choices:
        for _ in range(demands[choice]):
            gives_way: dict[int, tuple[int, int]] = {}
            reached, seen = [choice], 0
            for mover in reached:
                if mover & vacant:
                    break
                for place in bits(mover & ~seen):
                    for holder in holders[place]:
                        if holder != choice and holder not in gives_way:
                            gives_way[holder] = place, mover
                            reached.append(holder)
                seen |= mover
            else:
                return reached
            place = (mover & vacant).bit_length() - 1
            holders[place].append(mover)
            space[place] -= 1
            if not space[place]:
                vacant ^= 1 << place
            while mover != choice:
                place, taker = gives_way[mover]
                holders[place][holders[place].index(mover)] = taker
                mover = taker
    return []
