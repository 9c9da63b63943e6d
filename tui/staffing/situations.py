"""The tabs of the Staffing screen, and what the user may be doing on them."""

from enum import Enum

from tui.keys.action import CAN_SAVE, Situation

STAFFING = Situation("on the staffing screen", (CAN_SAVE,))
SUBJECTS = Situation("among the subjects' needs", (STAFFING,))
LOADS = Situation("among the teachers' loads", (STAFFING,))
COURSES = Situation("among the courses' teachers", (STAFFING,))


class StaffingTab(Enum):
    SUBJECTS = "Subjects", SUBJECTS
    TEACHERS = "Teachers", LOADS
    COURSES = "Courses", COURSES

    def __init__(self, title: str, situation: Situation) -> None:
        self.title, self.situation = title, situation
