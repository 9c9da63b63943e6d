"""How a search stays close to an earlier plan, and what each kind of change is worth."""

from typing import NamedTuple

from engine.model import Plan, School, Settings


class Stability(NamedTuple):
    """A plan to stay close to, the price of moving a lesson, and that of giving an unmoved one another room."""

    plan: Plan
    move_price: float
    room_price: float
    max_moves: int | None = None

    @classmethod
    def fewest_moves(cls, school: School, plan: Plan) -> "Stability":
        """A moved lesson outweighs any saving, and so, though much less, does a changed room."""
        deviation = school.costs.load_deviation * any(x.candidates for x in school.lessons)
        room_price = 8 * (max([deviation, *weights_in_use(school)]) or 1)
        return cls(plan, 64 * room_price, room_price)

    @classmethod
    def asked_for(cls, school: School, plan: Plan | None, settings: Settings) -> "Stability | None":
        price, most = settings.move_cost, settings.max_moves
        if plan is None or not any(plan.places) or (price == 0 and most is None):
            return None
        if price is None and most is None:
            return cls.fewest_moves(school, plan)
        # Under a limit alone, all changes together are worth less than any saving: they only break ties.
        price = price or min(weights_in_use(school), default=1) / (4 * len(school.lessons))
        return cls(plan, price, price / 4, most)


def weights_in_use(school: School) -> list[float]:
    costs = school.costs
    counts = [costs.teacher_gap, *((costs.room_day, costs.room_change) if school.rooms else ())]
    counts += filter(None, {course.split_cost for course in school.courses if course.enabled and course.choose_teacher})
    return [weight for weight in (*counts, *(rule.weight for rule in school.rules if rule.enabled)) if weight]
