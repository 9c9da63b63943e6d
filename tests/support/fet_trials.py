"""Random timetables under one type of FET constraint, on which FET and our scorer must agree."""

import random
import re
from collections import defaultdict
from functools import cache
from itertools import product
from typing import NamedTuple

from engine.formats.fet.reading import parse_fet
from engine.model import Place, Plan, School, span
from engine.problem import scope_of
from engine.scoring import Score
from engine.scoring.reference import score
from tests.support.fet_files import DAYS, HOURS, Xml, activity, constraint, element, fet_text, ids, rooms, times

SLOTS = list(product(range(len(DAYS)), range(len(HOURS))))
ROOMS = ["R1", "R2", "R3", "R4"]
SETS = ["Y", "G1", "G2", "S1", "Z"]
COUNT = 7


def _fields(r):
    """For every type that is read, random values for its fields."""

    def some(most=3):
        return ids(*r.sample(range(1, COUNT + 1), r.randint(2, most)))

    def when(tag, prefix="", size=11):
        return times(tag, sorted(r.sample(SLOTS, size)), prefix)

    one = {"Activity_Id": r.randint(1, COUNT)}
    first, second, third = r.sample(range(1, COUNT + 1), 3)
    two = {"First_Activity_Id": first, "Second_Activity_Id": second}
    tag, limit, yes = r.choice(["lab", "hard"]), r.randint(1, 3), r.random() < 0.5
    matching = {
        "Teacher_Name": r.choice(["", "", "A"]),
        "Students_Name": r.choice(["", *SETS]),
        "Subject_Name": r.choice(["", "Art"]),
        "Activity_Tag_Name": r.choice(["", "", tag]),
    }
    lasting = matching | {"Duration": r.choice(["", "", 1, 2])}
    slots, starts = when("Preferred_Time_Slot", "Preferred_"), when("Preferred_Starting_Time", "Preferred_Starting_")
    selected, closed = when("Selected_Time_Slot", "Selected_", 8), when("Not_Available_Time", size=2)
    part = {"Component_Number": r.randint(1, 3)}
    found = {
        "BreakTimes": when("Break_Time", size=1),
        "TeacherNotAvailableTimes": {"Teacher": "A"} | closed,
        "StudentsSetNotAvailableTimes": {"Students": r.choice(SETS)} | closed,
        "RoomNotAvailableTimes": {"Room": "R1"} | closed,
        "TeacherRoomNotAvailableTimes": {"Teacher": "A", "Room": "R1"} | closed,
        "ActivityPreferredStartingTime": one | r.choice([{"Preferred_Day": "Mon"}, {"Preferred_Hour": "h2"}]),
        "ActivityPreferredTimeSlots": one | slots,
        "ActivityPreferredStartingTimes": one | starts,
        "ActivitiesPreferredTimeSlots": lasting | slots,
        "ActivitiesPreferredStartingTimes": lasting | starts,
        "SubactivitiesPreferredTimeSlots": part | lasting | slots,
        "SubactivitiesPreferredStartingTimes": part | lasting | starts,
        "ActivityEndsStudentsDay": one,
        "ActivityBeginsStudentsDay": one,
        "ActivitiesEndStudentsDay": matching,
        "ActivitiesBeginStudentsDay": matching,
        "ActivityEndsTeachersDay": one,
        "ActivityBeginsTeachersDay": one,
        "ActivitiesEndTeachersDay": matching,
        "ActivitiesBeginTeachersDay": matching,
        "ActivitiesMinSimultaneousInSelectedTimeSlots": ids(*range(1, COUNT + 1))
        | when("Selected_Time_Slot", "Selected_", 2)
        | {"Min_Number_of_Simultaneous_Activities": 1 + yes, "Allow_Empty_Slots": yes},
        "ActivitiesOccupyMinTimeSlotsFromSelection": some(6) | selected | {"Min_Number_of_Occupied_Time_Slots": limit},
        "MinDaysBetweenActivities": {"Consecutive_If_Same_Day": yes} | some() | {"MinDays": r.randint(1, 2)},
        "MaxDaysBetweenActivities": some() | {"MaxDays": r.randint(0, 1)},
        "MinGapsBetweenActivities": some() | {"MinGaps": limit},
        "ActivitiesSameStartingTime": some(2),
        "ActivitiesSameStartingDay": some(),
        "ActivitiesSameStartingHour": some(),
        "ActivitiesNotOverlapping": some(5),
        "ActivityTagsNotOverlapping": {"Number_of_Activity_Tags": 2, "Activity_Tag": ["lab", "hard"]},
        "ActivitiesMaxSimultaneousInSelectedTimeSlots": some(6)
        | selected
        | {"Max_Number_of_Simultaneous_Activities": 1},
        "ActivitiesOccupyMaxTimeSlotsFromSelection": some(6) | selected | {"Max_Number_of_Occupied_Time_Slots": limit},
        "ActivitiesOccupyMaxDifferentRooms": some(5) | {"Max_Number_of_Different_Rooms": limit},
        "ActivitiesSameRoomIfConsecutive": some(5),
        "TwoActivitiesConsecutive": two,
        "TwoActivitiesGrouped": two,
        "TwoActivitiesOrdered": two,
        "TwoActivitiesOrderedIfSameDay": two,
        "ThreeActivitiesGrouped": two | {"Third_Activity_Id": third},
        "TwoSetsOfActivitiesOrdered": {
            "First_Activities_Ids_Set": Xml(_inside(ids(first, third))),
            "Second_Activities_Ids_Set": Xml(_inside(ids(second))),
        },
    }
    start = r.randint(0, 3)
    for who, name in ("Teacher", "A"), ("Teachers", None), ("StudentsSet", r.choice(SETS)), ("Students", None):
        teachers = who.startswith("Teacher")
        tagged = {"Activity_Tag_Name" if teachers else "Activity_Tag": tag}
        on_people = {
            "MaxGapsPerDay": {"Max_Gaps": limit - 1},
            "MaxGapsPerWeek": {"Max_Gaps": limit - 1},
            "MaxHoursDaily": {"Maximum_Hours_Daily": limit + 1},
            "MinHoursDaily": {"Minimum_Hours_Daily": 2, "Allow_Empty_Days": teachers or yes},
            "MaxDaysPerWeek": {"Max_Days_Per_Week": 2},
            "MaxHoursContinuously": {"Maximum_Hours_Continuously": 2},
            "MaxSpanPerDay": {"Max_Span": limit + 1},
            "MinRestingHours": {"Minimum_Resting_Hours": limit, "Circular": yes},
            "IntervalMaxDaysPerWeek": {
                "Interval_Start_Hour": HOURS[start],
                "Interval_End_Hour": r.choice(["", *HOURS[start + 1 :]]),
                "Max_Days_Per_Week": limit - 1,
            },
            "ActivityTagMaxHoursDaily": tagged | {"Maximum_Hours_Daily": min(limit, 2)},
            "ActivityTagMinHoursDaily": tagged | {"Minimum_Hours_Daily": 2, "Allow_Empty_Days": yes},
            "ActivityTagMaxHoursContinuously": tagged | {"Maximum_Hours_Continuously": min(limit, 2)},
            "MinGapsBetweenOrderedPairOfActivityTags": {
                "First_Activity_Tag": "lab", "Second_Activity_Tag": "hard", "MinGaps": limit
            },
            "MinGapsBetweenActivityTag": {"Activity_Tag": tag, "MinGaps": limit},
            "MaxBuildingChangesPerDay": {"Max_Building_Changes_Per_Day": limit // 3},
            "MaxBuildingChangesPerWeek": {"Max_Building_Changes_Per_Week": limit - 1},
            "MinGapsBetweenBuildingChanges": {"Min_Gaps_Between_Building_Changes": limit},
            "MaxRoomChangesPerDay": {"Max_Room_Changes_Per_Day": limit // 3},
            "MaxRoomChangesPerWeek": {"Max_Room_Changes_Per_Week": limit - 1},
            "MinGapsBetweenRoomChanges": {"Min_Gaps_Between_Room_Changes": limit},
        }  # fmt: skip
        if teachers:
            on_people["MaxSpanPerDay"]["Allow_One_Day_Exception_of_Plus_One"] = yes
            on_people["MinDaysPerWeek"] = {"Minimum_Days_Per_Week": r.randint(2, 3)}
        else:
            on_people["EarlyMaxBeginningsAtSecondHour"] = {"Max_Beginnings_At_Second_Hour": limit - 1}
        for what, fields in on_people.items():
            key = (
                "Students" if not teachers else "Teacher" if "Changes" in what or "Between" in what else "Teacher_Name"
            )
            found[who + what] = ({key: name} if name else {}) | fields
    for about, fields in {
        "ActivityPreferred": one,
        "SubjectPreferred": {"Subject": "Art"},
        "ActivityTagPreferred": {"Activity_Tag": tag},
        "SubjectActivityTagPreferred": {"Subject": "Art", "Activity_Tag": tag},
        "TeacherHome": {"Teacher": "A"},
        "StudentsSetHome": {"Students": r.choice(SETS)},
    }.items():
        found[f"{about}Room"] = fields | {"Room": r.choice(ROOMS)}
        found[f"{about}Rooms"] = fields | rooms(*r.sample(ROOMS, 2))
    return found


def _inside(fields):
    return element("x", **fields).removeprefix("<x>").removesuffix("</x>\n")


TYPES = list(_fields(random.Random(0)))


class Trial(NamedTuple):
    text: str
    school: School
    plan: Plan
    verdict: Score


@cache
def trial(seed, name, weight):
    """A file with a constraint of this type, a plan that tries to avoid clashes, and our score for it."""
    text = trial_text(seed, name, weights=[weight])
    school = parse_fet(text).school
    plan = plan_without_clashes(school, random.Random(f"{name} {seed}"))
    return Trial(text, school, plan, score(school, plan))


def trial_text(seed, *types, weights):
    r = random.Random(f"{types} {seed}")
    activities = []
    for number in range(1, COUNT + 1):
        who = r.choice(["A", "A", "B", "A B", ""]), r.choice([*SETS, "G1", "G1 Z", ""])
        what = r.choice(["Maths", "Art"]), r.choice([1, 1, 2]), r.choice(["", "lab", "hard"])
        activities.append((number, *who, *what))
    total = sum(entry[4] for entry in activities[:3])
    listed = [activity(*x, group=1, total=total) if x[0] <= 3 else activity(*x) for x in activities]
    constraints = [constraint(name, weight, **_fields(r)[name]) for name, weight in zip(types, weights, strict=True)]
    named = " ".join(types)
    if re.search("Room|Building", named) and not re.search("PreferredRoom|HomeRoom", named):
        constraints.append(constraint("SubjectPreferredRooms", Subject="Maths", **rooms(*ROOMS)))
    # Closed times are always there, since many constraints treat them in a way of their own.
    if "BreakTimes" not in named:
        constraints.append(constraint("BreakTimes", **times("Break_Time", r.sample(SLOTS, 2))))
    if "NotAvailable" not in named:
        for name, who in ("Teacher", {"Teacher": "A"}), ("StudentsSet", {"Students": "G1"}):
            closed = times("Not_Available_Time", r.sample(SLOTS, 1))
            constraints.append(constraint(f"{name}NotAvailableTimes", **who, **closed))
    return fet_text(listed, *constraints)


def plan_without_clashes(school, r):
    """Random places that heed everything but the rules, as far as a few tries allow."""
    scope, plan, taken = scope_of(school), Plan.empty(school), defaultdict(int)
    for lesson in school.lessons:
        if lesson.optional and r.random() < 0.5:
            continue
        people = scope.people_in(lesson)
        open_slots = set(school.week.slots).difference(school.week.breaks, *(x.unavailable for x in people))
        for _ in range(30):
            place = Place(*r.choice(school.week.slots), r.choice(school.suitable_rooms(lesson) or [None]))
            if lesson.alternating or school.courses[lesson.course].also_rooms:
                more = tuple(map(r.choice, school.courses[lesson.course].also_rooms))
                place = place._replace(week=r.choice(school.week_choices(lesson)), more_rooms=more)
            slots, weeks = span(place.start, lesson.length), school.week_types(lesson, place)
            used = list(product((*(x.name for x in people), *place.rooms), slots))
            free = open_slots.difference(*(school.room_named[room].unavailable for room in place.rooms))
            if free.issuperset(slots) and len(set(used)) == len(used) and not any(taken[x] & weeks for x in used):
                break
        for booking in used:
            taken[booking] |= weeks
        plan = plan.with_places({lesson.number: place})
    return plan
