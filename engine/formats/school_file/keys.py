"""Every key of the school file. The reader, the writer, the editor of files and the app's forms all go by this."""

from dataclasses import replace
from datetime import date
from functools import cache
from typing import get_args

from engine.files.limits import MAX_DAYS, MAX_HOURS, MAX_LESSONS, MAX_ON_DUTY, MAX_PERIODS, MAX_PUPILS, MAX_WEIGHT
from engine.formats.school_file.declared import Sort
from engine.formats.school_file.key import Key, KeyTable
from engine.formats.school_file.values.lists import (
    Distinct,
    Divisions,
    Exceptions,
    People,
    References,
    RoomLists,
    Selection,
    Sets,
    TeacherChoice,
    Words,
)
from engine.formats.school_file.values.periods import (
    DAYS,
    PERIODS,
    Blocks,
    Dates,
    Days,
    Doubles,
    Holidays,
    Periods,
    Slots,
    SomeWeeksOrTerms,
    WeeksOrTerms,
)
from engine.formats.school_file.values.single import Date, Flag, Number, OneOf, RoomKind, Text, Whole
from engine.model import (
    KINDS,
    Costs,
    Course,
    DutyPost,
    Family,
    Room,
    Rule,
    School,
    SchoolClass,
    Settings,
    Teacher,
    Week,
    Year,
)
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import Load
from engine.model.rules import Growth, Per
from engine.model.settings import ALGORITHM_NAMES, REPAIRS
from engine.model.week import MAX_CYCLE, MAX_TERMS
from engine.printout.language import language_codes
from engine.wording import quoted

_WEIGHT, _PUPILS, _LIMIT = Number(0, MAX_WEIGHT), Whole(0, MAX_PUPILS), Whole(0, MAX_LESSONS)
_HOURS = Number(0, MAX_HOURS)
_COUNT = Whole(0, 2**63 - 1)  # `Settings` knows the ranges of its own values.

# fmt: off
SCHOOL = KeyTable(
    School(week=Week((), ())),
    Key("name", Text(), "School's name", "It heads the printouts."),
    Key("language", OneOf("language", language_codes()), "Language", "The language of the printouts."),
    Key("unsupported", Words(), "Not honoured", "What an imported file asked for and does not get.", advanced=True),
)

WEEK = KeyTable(
    Week((), ()),
    Key("days", Days(), "Days", "The days of school: Mon, Tue, Wed, Thu, Fri.", example=DAYS),
    Key("periods", Periods(), "Periods", "The bells, as 8:00, 8:55 or 8:00-8:45, or just how many.", example=PERIODS),
    Key("breaks", Slots(), "Breaks", "Periods with no lessons for anyone, which are no gap: * 5, Wed 4."),
    Key("first_period", Whole(0, MAX_PERIODS), "First period's number", "0 if the day starts with a lesson zero."),
    Key("cycle", WeeksOrTerms("week", MAX_CYCLE), "Alternate weeks", "Weeks that take turns: A, B."),
    Key("terms", WeeksOrTerms("term", MAX_TERMS), "Terms", "Parts of the year that differ: I, II."),
)

YEAR = KeyTable(
    Year(date.min, date.min),
    Key("start", Date(), "First day", "As 2026-09-01. Its week is the first of the cycle.", example="2026-09-01"),
    Key("end", Date(), "Last day", "As 2027-06-25. Only calendars and cover need the dates.", example="2027-06-25"),
    Key("term_starts", Dates(), "Terms start", "The first day of the second term, and of any later one."),
    Key("holidays", Holidays(), "Holidays", "Days off: 2026-11-11, 2026-12-23..2026-12-31."),
)

COSTS = KeyTable(
    Costs(),
    Key("room_day", _WEIGHT, "A room in use for a day", "The cost of each day on which a room has any lesson."),
    Key("teacher_gap", _WEIGHT, "A teacher's gap", "The cost of a free period between a teacher's lessons."),
    Key("room_change", _WEIGHT, "A change of room", "The cost of a teacher's changing rooms between two periods."),
    Key("load_deviation", _WEIGHT, "A load off its contract", "The cost of the square of the hours over or under."),
    Key("fixed", _WEIGHT, "Fixed cost", "A cost that every plan has.", advanced=True),
)

SOLVER = KeyTable(
    Settings(),
    Key("algorithm", OneOf("algorithm", ALGORITHM_NAMES), "Algorithm", "How to search. auto suits any school."),
    Key("time", _WEIGHT, "Seconds", "Stop after so many seconds of search."),
    Key("steps", _COUNT, "Steps", "Stop after so many trials, generations or batches.", advanced=True),
    Key("population", _COUNT, "Population", "The plans in one generation.", advanced=True),
    Key("elite", _COUNT, "Elite", "The best plans, which pass on unchanged.", advanced=True),
    Key("mutation_rate", _WEIGHT, "Mutation rate", "The chance of a mutation, from 0 to 1.", advanced=True),
    Key("stall", _COUNT, "Stall", "Stop after so many steps without a better plan.", advanced=True),
    Key("repair", OneOf("repair", REPAIRS), "Repair", "How ga-rows places a clashing lesson again.", advanced=True),
    Key("seed", _COUNT, "Seed", "The same seed gives the same search on one core.", advanced=True),
    Key("workers", _COUNT, "Cores", "How many cores to use.", advanced=True),
    Key("first_valid", Flag(), "Stop when valid", "Stop at the first plan that can be used."),
    Key("move_cost", _WEIGHT, "Price of a move", "In a re-solve. Without it, the fewest moves come first."),
    Key("max_moves", _COUNT, "Most moves", "In a re-solve, find the best plan that moves at most so many lessons."),
)

NAME = Key("name", Text(), "Name", "As it is to appear in the timetable.", example='"T01"')
"""In the file, the name of a teacher, class or room is its heading."""
_UNAVAILABLE = Key("unavailable", Slots(), "Not available", "Days or periods: Mon, Tue 1-3, or * 8 for every day.")

TEACHER = KeyTable(
    Teacher(""),
    _UNAVAILABLE,
    Key("subjects", Words(Sort.SUBJECT), "Subjects", "What the solver may give this teacher."),
    Key("load", _HOURS, "Contract", "Hours a week, which the solver aims at when it chooses teachers."),
    Key("max_load", _HOURS, "Maximum load", "The most hours a week."),
    Key("duty_share", Number(0, 10), "Share of duties", "0.5 halves this teacher's duties at breaks, and 0 exempts.",
        advanced=True),
)

CLASS = KeyTable(
    SchoolClass(""),
    _UNAVAILABLE,
    Key("breaks", Slots(), "Own breaks", "Its own lunch, with no lessons and no gap: * 5."),
    Key("divisions", Divisions(Words()), "Groups", "Each way that it splits: girls, boys; g1, g2."),
    Key("includes", References(Sort.CLASS), "Made up of", "For a choir or a year: its classes and groups.",
        advanced=True),
    Key("size", _PUPILS, "Pupils", "How many. Rooms that are too small are then avoided."),
)

ROOM = KeyTable(
    Room(""),
    _UNAVAILABLE,
    Key("kind", Text(Sort.ROOM_KIND), "Kind", "Such as gym or lab. An ordinary room has none."),
    Key("capacity", _PUPILS, "Seats", "The most pupils that it holds."),
    Key("building", Text(Sort.BUILDING), "Building", "For rules on changing buildings.", advanced=True),
)

LESSON = KeyTable(
    Course(""),
    Key("subject", Text(Sort.SUBJECT), "Subject", "What is taught.", example='"Maths"'),
    Key("teachers", Distinct(Sort.TEACHER), "Teacher", "Several teach it together.", singular="teacher"),
    Key("choose_teacher", TeacherChoice(Sort.TEACHER), "Choose a teacher",
        "yes lets the solver choose one who has the subject. Or name those to choose from."),
    Key("classes", Distinct(Sort.CLASS), "Class", "Or a group, as 1a/girls. Several attend together.",
        singular="class"),
    Key("hours", _HOURS, "Hours a week",
        "With alternate weeks, 1.5 means one hour in one week and two in the next."),
    Key("blocks", Blocks(), "Blocks", "2, 1 is a double and a single. Without it, all are singles."),
    Key("alternating", Whole(0, MAX_HOURS), "Alternating blocks", "So many of the last blocks meet in one week only.",
        advanced=True),
    Key("doubles", Doubles(), "Doubles", "1-2 lets the solver choose one or two doubles.", advanced=True),
    Key("share_days", Flag(), "May share a day", "With chosen doubles: two of its blocks may be on one day.",
        advanced=True),
    Key("weeks", SomeWeeksOrTerms(Sort.WEEK), "Only in weeks", "Weeks of the cycle. Without any, all.", advanced=True),
    Key("terms", SomeWeeksOrTerms(Sort.TERM), "Only in terms", "Without any, all year.", advanced=True),
    Key("room_kind", RoomKind(Sort.ROOM_KIND), "Kind of room", "Such as gym. Without it, any ordinary room."),
    Key("rooms", Distinct(Sort.ROOM), "Room", "In place of a kind: any of these, or none.", singular="room"),
    Key("also_rooms", RoomLists(Selection(Sort.ROOM)), "Further rooms", "At the same time: gym2; 101, 102 takes gym2 "
        "and one of the others.", advanced=True),
    Key("room_optional", Flag(), "May go without a room", "When none is free.", advanced=True),
    Key("tags", Words(Sort.TAG), "Tags", "Words that rules can pick it by.", singular="tag", advanced=True),
    Key("size", _PUPILS, "Pupils", "How many, if not all of its classes.", advanced=True),
    Key("split_cost", _WEIGHT, "Price of a split", "Of each further chosen teacher. Without it, one takes all.",
        advanced=True),
    Key("workload", _HOURS, "Counts as hours", "In a teacher's load, if not its own hours a week.", advanced=True),
    Key("ids", Words(Sort.ID), "Ids", "A name for each block, for rules.", singular="id", advanced=True),
    Key("enabled", Flag(), "In the plan", "A lesson that is switched off stays in the file."),
)

DUTY = KeyTable(
    DutyPost(""),
    Key("post", Text(), "Post", "The place to supervise, such as Yard.", example='"Yard"'),
    Key("after", Slots(), "After periods", "The breaks that follow these: * 2, * 4 for every day, or Mon 1-3.",
        example='["* 2"]'),
    Key("count", Whole(1, MAX_ON_DUTY), "Teachers at once", "How many are on duty there together."),
    Key("building", Text(Sort.BUILDING), "Building", "Those who teach in its rooms are preferred."),
    Key("teachers", Distinct(Sort.TEACHER), "Only these teachers", "Without any, anyone may be given it.",
        singular="teacher"),
    Key("exempt", Distinct(Sort.TEACHER), "Never these teachers", "They take no duty at this post."),
)

KIND = Key("kind", OneOf("kind of rule", KINDS, "The manual's page on rules lists every kind."), "Kind",
           "What the rule asks for.", example=quoted(kind_of(Load("hours"))))
_SELECTING = (
    Key("teachers", People(Sort.TEACHER), "Teachers", "Names, or all.", singular="teacher"),
    Key("classes", People(Sort.CLASS), "Classes", "Classes or groups, or all.", singular="class"),
    Key("subjects", Selection(Sort.SUBJECT), "Subjects", "Only lessons of these subjects.", singular="subject"),
    Key("tags", Selection(Sort.TAG), "Tags", "Only lessons with one of these tags.", singular="tag", advanced=True),
    Key("lessons", Selection(Sort.ID), "Lessons", "Only those with these ids.", singular="lesson", advanced=True),
    Key("length", Whole(1, MAX_PERIODS), "Length", "Only blocks of so many periods: 2 for doubles.", advanced=True),
    Key("block", Whole(1, MAX_HOURS), "Block", "Only the first, second... block of each entry.", advanced=True),
)
OPTIONS = {key.name: key for key in (
    Key("max", _LIMIT, "At most", "The most that the rule allows.", example="2"),
    Key("min", _LIMIT, "At least", "The least that the rule allows.", example="2"),
    Key("times", Slots(), "Times", "Days or periods: Mon, Tue 1-3, or * 8 for every day.", example='["* 1-4"]'),
    Key("during", Slots(), "During", "Only these periods count: * 5-7."),
    Key("rooms", Selection(Sort.ROOM), "Rooms", "The rooms that it speaks of.", singular="room", example='["101"]'),
    Key("by", Selection(Sort.TEACHER), "Taught by", "The teachers that it speaks of.", example='["T01"]'),
    Key("then", Selection(Sort.TAG), "Before", "The tags of the lessons that must not follow too soon.",
        example='["exam"]'),
    Key("spare_days", Whole(0, MAX_DAYS), "Spare days", "Days a week that may go one over.", advanced=True),
    Key("wrap", Flag(), "Round the week", "The first day follows the last.", advanced=True),
    Key("allow_empty", Flag(), "Or none at all", "Having none breaks no minimum.", advanced=True),
    Key("of_teachers", Flag(), "Of the teachers' day", "Judges the teachers' day, not the pupils'.", advanced=True),
    Key("per", OneOf("way to split lessons called", get_args(Per)), "For each", "Without it, all are one set."),
    Key("sets", Sets(Selection(Sort.ID)), "Sets", "Sets of lessons by their ids: 1, 2; 3, 4.", advanced=True),
)}
"""The keys that only some kinds of rule have. One with an example is required by the kinds that need it."""
_RULE_NAME = Key("name", Text(), "Name", "What the list of costs calls it.")
_PRICING = (
    Key("except", Exceptions(), "Except", "Teachers, classes or subjects, left out or with a limit: T01 = 4, PE.",
        attribute="exceptions"),
    Key("weight", _WEIGHT, "Weight", "The cost of each breach. Without it, the rule must hold."),
    Key("growth", OneOf("growth", get_args(Growth)), "Growth", "square shares breaches out; step prices any alike.",
        advanced=True),
    Key("enabled", Flag(), "In force", "A rule that is switched off stays in the file."),
)
# fmt: on


def own_keys(kind: str) -> list[str]:
    """Those of the `OPTIONS` that a kind of rule has."""
    found = KINDS[kind]
    sets = ("per", "sets") if found.family is Family.SET else ()
    return [*filter(None, [found.limit]), *found.needs, *found.takes, *sets]


@cache
def rule_keys(kind: str) -> KeyTable:
    """The keys of a kind of rule; for an unknown kind, those that every rule has."""
    own = []
    for name in own_keys(kind) if kind in KINDS else ():
        if name == KINDS[kind].limit:
            own.append(replace(OPTIONS[name], attribute="limit"))
        else:
            own.append(OPTIONS[name] if name in KINDS[kind].needs else replace(OPTIONS[name], example=""))
    selecting = (replace(key, attribute=f"selector.{key.name}") for key in _SELECTING)
    return KeyTable(Rule(kind), KIND, _RULE_NAME, *selecting, *own, *_PRICING)
