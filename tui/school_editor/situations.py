"""The editor's tabs, and what the user may be doing on them."""

from enum import Enum

from engine.editing.school.draft import Section
from tui.keys.action import CAN_SAVE, Situation

EDITOR = Situation("in the school editor", (CAN_SAVE,))
FILTERING = Situation("filtering a list of the school editor", enter="keep", typing=True)
OWNERS = Situation("among the teachers, classes or rooms", (EDITOR,))
LESSONS = Situation("among the lessons", (EDITOR,))
TEACHERS = Situation("among the teachers", (OWNERS,))
ROOMS = Situation("among the rooms", (OWNERS,))
RULES = Situation("among the rules", (EDITOR,))
POSTS = Situation("among the posts for duties", (EDITOR,))


class EditorTab(Enum):
    LESSONS = "Lessons", "lessons", LESSONS
    TEACHERS = "Teachers", "teachers", TEACHERS
    CLASSES = "Classes", "classes", OWNERS
    ROOMS = "Rooms", "rooms", ROOMS
    WEEK = "Week and bells", "week", EDITOR
    RULES = "Rules", "rules", RULES
    DUTIES = "Duties", "duties", POSTS

    def __init__(self, title: str, section: Section, situation: Situation) -> None:
        self.title, self.section, self.situation = title, section, situation
