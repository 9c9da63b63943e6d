"""The frozen values that everything else works on: schools, rules and plans."""

from engine.model.catalogue.kinds import KINDS, Family
from engine.model.duties import Duty, DutyPost
from engine.model.lessons import Course, Lesson
from engine.model.meeting import Meeting
from engine.model.needs import Need
from engine.model.place import Place
from engine.model.plan import Plan
from engine.model.pupils import Cohort
from engine.model.resources import Owner, Role, Room, SchoolClass, Teacher
from engine.model.rules import EVERYONE, Rule, Selector
from engine.model.school import Costs, School
from engine.model.settings import Settings
from engine.model.week import EVERY_WEEK, Slot, Week, span
from engine.model.year import Year
