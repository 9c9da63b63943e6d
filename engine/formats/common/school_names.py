"""The names that a plan may refer to."""

from engine.matching.names import Names
from engine.model import School


class SchoolNames:
    """`classes` has the classes and groups that some lesson has."""

    def __init__(self, school: School) -> None:
        self.subjects = Names("subject", (course.subject for course in school.courses))
        self.teachers = Names("teacher", (teacher.name for teacher in school.teachers))
        self.classes = Names("class", (name for course in school.courses for name in course.classes))
        self.rooms = Names("room", school.room_named)
        self.days = Names("day", school.week.days)
        self.weeks = Names("week", school.week.cycle)
        self.terms = Names("term", school.week.terms)
