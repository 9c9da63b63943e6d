"""Which of FET's constraint types say the same as which rule kinds. Reading and writing both go by these tables."""

from typing import NamedTuple


class Term(NamedTuple):
    """A rule kind, and the tag that holds its limit."""

    kind: str
    limit: str = ""


WHO = {"Teacher": "Teacher", "Teachers": "", "StudentsSet": "Students", "Students": ""}
"""How a constraint on people begins, and the tag that names the person, unless it is for all of them."""

ON_PEOPLE = {
    "MaxGapsPerDay": Term("max-gaps-per-day", "Max_Gaps"),
    "MaxGapsPerWeek": Term("max-gaps-per-week", "Max_Gaps"),
    "MaxHoursDaily": Term("max-hours-per-day", "Maximum_Hours_Daily"),
    "MinHoursDaily": Term("min-hours-per-day", "Minimum_Hours_Daily"),
    "MaxDaysPerWeek": Term("max-days-per-week", "Max_Days_Per_Week"),
    "MinDaysPerWeek": Term("min-days-per-week", "Minimum_Days_Per_Week"),
    "MaxHoursContinuously": Term("max-hours-in-a-row", "Maximum_Hours_Continuously"),
    "MaxSpanPerDay": Term("max-span", "Max_Span"),
    "MinRestingHours": Term("min-rest", "Minimum_Resting_Hours"),
    "EarlyMaxBeginningsAtSecondHour": Term("max-late-start", "Max_Beginnings_At_Second_Hour"),
    "MaxBuildingChangesPerDay": Term("max-building-changes-per-day", "Max_Building_Changes_Per_Day"),
    "MaxBuildingChangesPerWeek": Term("max-building-changes-per-week", "Max_Building_Changes_Per_Week"),
    "MinGapsBetweenBuildingChanges": Term("min-gaps-between-buildings", "Min_Gaps_Between_Building_Changes"),
    "IntervalMaxDaysPerWeek": Term("max-days-per-week", "Max_Days_Per_Week"),
    "ActivityTagMaxHoursDaily": Term("max-hours-per-day", "Maximum_Hours_Daily"),
    "ActivityTagMinHoursDaily": Term("min-hours-per-day", "Minimum_Hours_Daily"),
    "ActivityTagMaxHoursContinuously": Term("max-hours-in-a-row", "Maximum_Hours_Continuously"),
    "MinGapsBetweenOrderedPairOfActivityTags": Term("min-gaps-before-tag", "MinGaps"),
    "MinGapsBetweenActivityTag": Term("min-gaps-before-tag", "MinGaps"),
}
"""How such a constraint goes on."""

ON_SETS = {
    "MinDaysBetweenActivities": Term("days-apart", "MinDays"),
    "MaxDaysBetweenActivities": Term("max-days-apart", "MaxDays"),
    "MinGapsBetweenActivities": Term("min-gaps-between", "MinGaps"),
    "ActivitiesSameStartingTime": Term("same-start"),
    "ActivitiesSameStartingDay": Term("same-day"),
    "ActivitiesSameStartingHour": Term("same-period"),
    "ActivitiesNotOverlapping": Term("not-overlapping"),
    "ActivitiesMaxSimultaneousInSelectedTimeSlots": Term("max-at-once", "Max_Number_of_Simultaneous_Activities"),
    "ActivitiesOccupyMaxTimeSlotsFromSelection": Term("max-periods-used", "Max_Number_of_Occupied_Time_Slots"),
    "ActivitiesOccupyMaxDifferentRooms": Term("max-rooms", "Max_Number_of_Different_Rooms"),
    "ActivitiesSameRoomIfConsecutive": Term("same-room-if-adjacent"),
}
"""Constraints that list any number of activities."""

ON_PAIRS = {
    "TwoActivitiesConsecutive": "consecutive",
    "TwoActivitiesGrouped": "grouped",
    "TwoActivitiesOrdered": "ordered",
    "TwoActivitiesOrderedIfSameDay": "ordered-if-same-day",
    "ThreeActivitiesGrouped": "grouped",
}
"""Constraints that name their activities with `ORDINALS`."""

ORDINALS = ("First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")

ON_ONE = {
    "ActivityPreferredTimeSlots": "times",
    "ActivityPreferredStartingTimes": "starts",
    "ActivityBeginsStudentsDay": "opens-day",
    "ActivityEndsStudentsDay": "ends-day",
    "ActivityBeginsOrEndsStudentsDay": "opens-or-ends-day",
}
"""Constraints on one activity."""

ON_FILTER = {
    "ActivitiesPreferredTimeSlots": "times",
    "ActivitiesPreferredStartingTimes": "starts",
    "SubactivitiesPreferredTimeSlots": "times",
    "SubactivitiesPreferredStartingTimes": "starts",
    "ActivitiesBeginStudentsDay": "opens-day",
    "ActivitiesEndStudentsDay": "ends-day",
    "ActivitiesBeginOrEndStudentsDay": "opens-or-ends-day",
}
"""Constraints on every activity with a given teacher, students set, subject, tag or duration."""
