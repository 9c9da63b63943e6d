"""The peer on planted schools: the thesis's cost as a CP-SAT model.

Those schools have single lessons, unit weights and interchangeable rooms. So a day's room-days are its busiest period,
and no teacher need change room.
"""

from collections import defaultdict

from ortools.sat.python import cp_model

from engine.model import Owner, School, Slot


def cheapest_plan(school: School, seconds: float, workers: int) -> float | None:
    """The cost of the best plan that CP-SAT finds in time."""
    model = cp_model.CpModel()
    booked: dict[tuple[Owner | None, Slot], list[cp_model.IntVar]] = defaultdict(list)
    for course in school.courses:
        people = Owner("teacher", course.teachers[0]), Owner("class", course.classes[0])
        closed = school.owners[people[0]].unavailable
        held = {slot: model.new_bool_var("") for slot in school.week.slots if slot not in closed}
        model.add(sum(held.values()) == len(course.blocks))
        for slot, variable in held.items():
            for holder in *people, None:
                booked[holder, slot].append(variable)

    cost = []
    for day in range(len(school.week.days)):
        slots = [slot for slot in school.week.slots if slot.day == day]
        cost.append(rooms := model.new_int_var(0, len(school.rooms), ""))
        for slot in slots:
            model.add(sum(booked[None, slot]) <= rooms)
        for owner in (owner for owner in school.owners if owner.role != "room"):
            present, arrives = ([model.new_bool_var("") for _ in slots] for _ in range(2))
            model.add_at_most_one(arrives)
            for slot, before, now, arriving in zip(slots, [0, *present], present, arrives, strict=False):
                model.add(now - before <= arriving)
                gaps = [model.new_bool_var("")] if owner.role == "teacher" else []
                model.add(sum(booked[owner, slot]) + sum(gaps) == now)
                cost += gaps
    model.minimize(sum(cost))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, workers
    return solver.objective_value if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
