"""Which of FET's constraint types say the same as which rule kinds. Reading and writing both go by these tables."""

from typing import NamedTuple


class Equivalent(NamedTuple):
    """A rule kind, and the tag that holds its limit."""

    kind: str
    limit: str = ""


WHO = {"Teacher": "Teacher", "Teachers": "", "StudentsSet": "Students", "Students": ""}
"""The first half of a type of constraint on people, and the tag that names the person, unless it is for everyone."""

ON_PEOPLE = {
    "MaxGapsPerDay": Equivalent("max-gaps-per-day", "Max_Gaps"),
    "MaxGapsPerWeek": Equivalent("max-gaps-per-week", "Max_Gaps"),
    "MaxHoursDaily": Equivalent("max-hours-per-day", "Maximum_Hours_Daily"),
    "MinHoursDaily": Equivalent("min-hours-per-day", "Minimum_Hours_Daily"),
    "MaxDaysPerWeek": Equivalent("max-days-per-week", "Max_Days_Per_Week"),
    "MinDaysPerWeek": Equivalent("min-days-per-week", "Minimum_Days_Per_Week"),
    "MaxHoursContinuously": Equivalent("max-hours-in-a-row", "Maximum_Hours_Continuously"),
    "MaxSpanPerDay": Equivalent("max-span", "Max_Span"),
    "MinRestingHours": Equivalent("min-rest", "Minimum_Resting_Hours"),
    "EarlyMaxBeginningsAtSecondHour": Equivalent("max-late-start", "Max_Beginnings_At_Second_Hour"),
    "MaxBuildingChangesPerDay": Equivalent("max-building-changes-per-day", "Max_Building_Changes_Per_Day"),
    "MaxBuildingChangesPerWeek": Equivalent("max-building-changes-per-week", "Max_Building_Changes_Per_Week"),
    "MinGapsBetweenBuildingChanges": Equivalent("min-gaps-between-buildings", "Min_Gaps_Between_Building_Changes"),
    "MaxRoomChangesPerDay": Equivalent("max-room-changes-per-day", "Max_Room_Changes_Per_Day"),
    "MaxRoomChangesPerWeek": Equivalent("max-room-changes-per-week", "Max_Room_Changes_Per_Week"),
    "MinGapsBetweenRoomChanges": Equivalent("min-gaps-between-rooms", "Min_Gaps_Between_Room_Changes"),
    "MaxHoursDailyInInterval": Equivalent("max-hours-per-day", "Maximum_Hours_Daily"),
    "IntervalMaxDaysPerWeek": Equivalent("max-days-per-week", "Max_Days_Per_Week"),
    "ActivityTagMaxHoursDaily": Equivalent("max-hours-per-day", "Maximum_Hours_Daily"),
    "ActivityTagMinHoursDaily": Equivalent("min-hours-per-day", "Minimum_Hours_Daily"),
    "ActivityTagMaxHoursContinuously": Equivalent("max-hours-in-a-row", "Maximum_Hours_Continuously"),
    "MinGapsBetweenOrderedPairOfActivityTags": Equivalent("min-gaps-before-tag", "MinGaps"),
    "MinGapsBetweenActivityTag": Equivalent("min-gaps-before-tag", "MinGaps"),
}
"""The second half of such a type."""

ON_SETS = {
    "MinDaysBetweenActivities": Equivalent("days-apart", "MinDays"),
    "MaxDaysBetweenActivities": Equivalent("max-days-apart", "MaxDays"),
    "MinGapsBetweenActivities": Equivalent("min-gaps-between", "MinGaps"),
    "MaxGapsBetweenActivities": Equivalent("max-gaps-between", "MaxGaps"),
    "ActivitiesSameStartingTime": Equivalent("same-start"),
    "ActivitiesSameStartingDay": Equivalent("same-day"),
    "ActivitiesSameStartingHour": Equivalent("same-period"),
    "ActivitiesNotOverlapping": Equivalent("not-overlapping"),
    "ActivitiesMaxSimultaneousInSelectedTimeSlots": Equivalent("max-at-once", "Max_Number_of_Simultaneous_Activities"),
    "ActivitiesOccupyMaxTimeSlotsFromSelection": Equivalent("max-periods-used", "Max_Number_of_Occupied_Time_Slots"),
    "ActivitiesMinSimultaneousInSelectedTimeSlots": Equivalent("min-at-once", "Min_Number_of_Simultaneous_Activities"),
    "ActivitiesOccupyMinTimeSlotsFromSelection": Equivalent("min-periods-used", "Min_Number_of_Occupied_Time_Slots"),
    "ActivitiesOccupyMaxDifferentRooms": Equivalent("max-rooms", "Max_Number_of_Different_Rooms"),
    "ActivitiesSameRoomIfConsecutive": Equivalent("same-room-if-adjacent"),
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
    **{
        f"Activity{edge}{whose}Day": kind
        for edge, kind in (("Begins", "opens-day"), ("Ends", "ends-day"), ("BeginsOrEnds", "opens-or-ends-day"))
        for whose in ("Students", "Teachers")
    },
}
"""Constraints on one activity."""

ON_FILTER = {
    "ActivitiesPreferredTimeSlots": "times",
    "ActivitiesPreferredStartingTimes": "starts",
    "SubactivitiesPreferredTimeSlots": "times",
    "SubactivitiesPreferredStartingTimes": "starts",
    **{
        f"Activities{edge}{whose}Day": kind
        for edge, kind in (("Begin", "opens-day"), ("End", "ends-day"), ("BeginOrEnd", "opens-or-ends-day"))
        for whose in ("Students", "Teachers")
    },
}
"""Constraints on every activity with a given teacher, students set, subject, tag or duration."""
