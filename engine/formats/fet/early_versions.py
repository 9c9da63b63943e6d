"""What early versions of FET 5 wrote, put as later ones write it."""

from dataclasses import replace

from engine.formats.xml import Node

_RENAMED_TYPES = {
    "MinNDaysBetweenActivities": "MinDaysBetweenActivities",
    "ActivityPreferredTime": "ActivityPreferredStartingTime",
    "ActivityPreferredTimes": "ActivityPreferredStartingTimes",
    "ActivitiesPreferredTimes": "ActivitiesPreferredStartingTimes",
    "SubjectSubjectTagPreferredRoom": "SubjectActivityTagPreferredRoom",
    "SubjectSubjectTagPreferredRooms": "SubjectActivityTagPreferredRooms",
    **{f"2Activities{how}": f"TwoActivities{how}" for how in ("Consecutive", "Grouped", "Ordered")},
}
RENAMED = {
    "Subject_Tags_List": "Activity_Tags_List",
    "Subject_Tag": "Activity_Tag",
    "Subject_Tag_Name": "Activity_Tag",
    **{f"Constraint{old}": f"Constraint{new}" for old, new in _RENAMED_TYPES.items()},
}

IGNORED_TYPES = frozenset((
    "ActivitiesSameRoom", "ActivityEndsDay", "MaxBuildingChangesPerDayForStudents",
    "MaxBuildingChangesPerDayForTeachers", "MaxRoomChangesPerDayForStudents", "MaxRoomChangesPerDayForTeachers",
    "MinimizeNumberOfRoomsForStudents", "MinimizeNumberOfRoomsForTeachers", "RoomTypeNotAllowedSubjects",
    "StudentsNHoursDaily", "StudentsSetNHoursDaily", "SubjectRequiresEquipments", "SubjectSubjectTagRequireEquipments",
    "TeacherRequiresRoom", "TeacherSubjectRequireRoom", "TeachersSubgroupsMaxHoursDaily",
    "TeachersSubgroupsNoMoreThanXHoursDaily", "TeachersSubjectTagMaxHoursContinuously",
    "TeachersSubjectTagsMaxHoursContinuously",
))  # fmt: skip
"""FET has withdrawn these, and passes over them."""

_WITHOUT_LIMIT = {
    **{f"{who}NoGaps": (f"{who}MaxGapsPerWeek", "Max_Gaps") for who in ("Students", "StudentsSet", "Teachers")},
    **{
        f"{who}Early": (f"{who}EarlyMaxBeginningsAtSecondHour", "Max_Beginnings_At_Second_Hour")
        for who in ("Students", "StudentsSet")
    },
}
"""Types that stood for a limit of 0, with their successors and the tags of those limits."""

_FROM_TO = ("Break", "TeacherNotAvailable", "StudentsSetNotAvailable", "RoomNotAvailable")
"""Types that gave a day, a start and an end, where their successors list the times."""


def upgrade(root: Node) -> None:
    for tag in "Day", "Hour":
        for listing in root.all(f"{tag}s_List"):
            _wrap_bare_names(listing, tag)
    hours = [name.text for name in root.all("Hours_List", "Hour", "Name")]
    for listing in root.all("Time_Constraints_List") + root.all("Space_Constraints_List"):
        for constraint in listing.children:
            _upgrade_constraint(constraint, hours)


def _wrap_bare_names(listing: Node, tag: str) -> None:
    """A list of bare names may also name the hour at which the day ends."""
    if names := listing.all("Name"):
        if listing.text_of("Number").strip() == str(len(names) - 1):
            names.pop()
        listing.children += (replace(name, tag=tag, text="", children=[name]) for name in names)


def _upgrade_constraint(node: Node, hours: list[str]) -> None:
    type_ = node.tag.removeprefix("Constraint")
    if node.find("Weight") and not node.find("Weight_Percentage"):
        percentage = "0" if node.text_of("Compulsory").strip() == "no" else "100"
        node.add("Weight_Percentage", percentage)
    if type_ in _WITHOUT_LIMIT:
        successor, limit = _WITHOUT_LIMIT[type_]
        node.tag = f"Constraint{successor}"
        node.add(limit, "0")
    elif type_ in _FROM_TO:
        node.tag += "Times"
        first, end = node.text_of("Start_Hour"), node.text_of("End_Hour")
        # An unknown first hour is passed on, to be refused with its line.
        within = hours[hours.index(first) : hours.index(end) if end in hours else None] if first in hours else [first]
        for hour in within:
            node.add("Time", children=node.all("Day")).add("Hour", hour)
