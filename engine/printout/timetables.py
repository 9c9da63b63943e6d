"""Lays out the week of a teacher, class or room, for pages, spreadsheets and the terminal alike."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from engine.model import Duty, Lesson, Owner, Place, Plan, School, SchoolClass, Slot, Week
from engine.printout.language import language
from engine.printout.naming import has_words, kind_of, short_name
from engine.problem import scope_of
from engine.wording import plain


class Card(NamedTuple):
    """A lesson as one owner's week shows it, without that owner's own name. `end` is the period after its last.

    `pupils` is its classes or, in a class's own week, its groups. `details` has the other classes, teachers and rooms.
    `weeks` reads 'week A' or 'term II', and is empty for a lesson of every week. `brief` is for the smallest of cells:
    its classes without their groups, and the short names of its weeks and terms.
    """

    subject: str
    pupils: str
    details: str
    first: int
    end: int
    weeks: str = ""
    brief: str = ""

    @property
    def name(self) -> str:
        """'Maths (1a)' or 'PE (girls)'."""
        return f"{self.subject} ({self.pupils})" if self.pupils else self.subject

    @property
    def heading(self) -> str:
        """'Maths (1a)', or 'Art (1a) [week A]'."""
        return f"{self.name} [{self.weeks}]" if self.weeks else self.name


class Stretch(NamedTuple):
    """Periods of one day whose lessons overlap, and so stand side by side in `lanes`. Mostly it is one lesson."""

    first: int
    end: int
    lanes: list[list[Card]]

    def at(self, period: int) -> list[Card]:
        return [card for lane in self.lanes for card in lane if card.first <= period < card.end]

    def in_order(self) -> list[tuple[int, Card]]:
        """Each card with the number of its lane, the earliest first."""
        cards = ((number, card) for number, lane in enumerate(self.lanes) for card in lane)
        return sorted(cards, key=lambda item: item[1].first)

    @property
    def uniform(self) -> bool:
        """Whether all its periods look the same, so that one cell can show them."""
        return all((lane[0].first, lane[0].end) == (self.first, self.end) for lane in self.lanes)


class Timetable(NamedTuple):
    """One owner's week: the stretches of each day, and the lessons that still lack a place.

    `kind` is 'Class', 'Teacher' or 'Room', unless the name says so itself. `breaks` are the school's and the owner's
    own. `hours` is the mean of the periods with lessons, over the weeks of the year. `duties` are a teacher's.
    """

    owner: Owner
    kind: str
    days: list[list[Stretch]]
    unplaced: list[str]
    breaks: frozenset[Slot]
    hours: float
    duties: tuple[Duty, ...] = ()

    @property
    def name(self) -> str:
        return plain(self.owner.name)

    @property
    def title(self) -> str:
        return f"{self.kind} {self.name}".lstrip()

    def at(self, day: int, period: int) -> list[Card]:
        return [card for stretch in self.days[day] for card in stretch.at(period)]

    def posts_after(self, day: int, period: int) -> list[str]:
        """Where its teacher is on duty in the break that follows a period."""
        return [plain(duty.post) for duty in self.duties if duty.slot == (day, period)]


def lessons_of(school: School, plan: Plan) -> dict[Owner, list[int]]:
    """The numbers of everyone's lessons in use. A class has every lesson that any of its pupils attend."""
    scope, in_use = scope_of(school), {lesson.number for lesson, _ in plan.in_use()}
    found: dict[Owner, list[int]] = defaultdict(list)
    for name, teacher in scope.teachers.items():
        found[Owner("teacher", name)] = sorted(in_use.intersection(teacher.lessons))
    for entry in school.classes:
        attended = (number for cohort in school.pupils.of(entry.name) for number in scope.cohorts[cohort].lessons)
        found[Owner("class", entry.name)] = sorted(in_use.intersection(attended))
    for lesson, place in plan.placed():
        for room in dict.fromkeys(place.rooms):
            found[Owner("room", room)].append(lesson.number)
        if place.teacher:
            insort(found[Owner("teacher", place.teacher)], lesson.number)
    return found


def timetable(school: School, plan: Plan, owner: Owner, lessons: Iterable[int]) -> Timetable:
    days: list[list[Card]] = [[] for _ in school.week.days]
    taught: dict[Slot, int] = defaultdict(int)
    unplaced = []
    for number in lessons:
        if meeting := plan.meeting(number):
            lesson, place = meeting
            days[place.day].append(card := card_of(school, lesson, place, owner))
            for period in range(card.first, card.end):
                taught[Slot(place.day, period)] |= school.week_types(lesson, place)
        else:
            unplaced.append(plain(school.lessons[number].label))
    hours = sum(map(school.week.share, taught.values()))
    kind, stretches = kind_of(owner, language(school.language)), [_stretches(cards) for cards in days]
    duties = tuple(duty for duty in plan.duties if owner == ("teacher", duty.teacher))
    return Timetable(owner, kind, stretches, unplaced, _breaks(school, owner), hours, duties)


def card_of(school: School, lesson: Lesson, place: Place, owner: Owner | None = None) -> Card:
    role, name = owner or (None, "")
    classes = {x: whole_class(school, x) for x in lesson.classes}
    # A group that is named after the subject adds nothing to it.
    pupils = [whole if has_words(lesson.subject, x.removeprefix(f"{whole}/")) else x for x, whole in classes.items()]
    joined = []
    if role == "class" and name in classes.values():
        own = (x for x, whole in zip(pupils, classes.values(), strict=True) if whole == name != x)
        pupils = [x.removeprefix(f"{name}/") for x in own]
        joined = [f"+{x}" for x in dict.fromkeys(classes.values()) if x != name]
    teachers = [x for x in lesson.teachers if Owner("teacher", x) != owner]
    rooms = [f"+{x}" if role == "room" else x for x in place.rooms if Owner("room", x) != owner]
    details = " · ".join(filter(None, (" ".join(joined), ", ".join(teachers), ", ".join(rooms))))
    end = min(place.period + lesson.length, len(school.week.periods))
    weeks, terms = school.weeks_and_terms(lesson, place)
    when = language(school.language).weeks(weeks, terms)
    brief = " ".join(dict.fromkeys(classes.values())) or lesson.subject
    brief += f" [{' '.join(short_name(school.week, x) for x in weeks + terms)}]" if when else ""
    subject, attending = plain(lesson.subject), plain(", ".join(pupils))
    return Card(subject, attending, plain(details), place.period, end, plain(when), plain(brief))


def whole_class(school: School, name: str) -> str:
    """The class of a group, also of one that another program states as a class that includes groups of just one."""
    entry = school.owners.get(Owner("class", name))
    parts = entry.includes if isinstance(entry, SchoolClass) else [name]
    classes = {school.pupils.class_of(part) for part in parts}
    return classes.pop() if len(classes) == 1 and classes.isdisjoint(parts) else name


def period_label(week: Week, period: int) -> str:
    """The label of a period, unless that only repeats its number."""
    return "" if week.periods[period] == str(period + week.first_period) else plain(week.periods[period])


def period_numbers(week: Week, first: int, end: int) -> str:
    """'3', or '3–4' for a double."""
    return "–".join(dict.fromkeys(str(period + week.first_period) for period in (first, end - 1)))


def _breaks(school: School, owner: Owner) -> frozenset[Slot]:
    own = [school.pupils.breaks[cohort] for cohort in school.pupils.of(owner.name)] if owner.role == "class" else []
    return school.week.breaks | (frozenset.intersection(*own) if own else frozenset())


def _stretches(cards: list[Card]) -> list[Stretch]:
    found: list[Stretch] = []
    for card in sorted(cards, key=lambda card: (card.first, card.weeks, card.pupils)):
        if not found or card.first >= found[-1].end:
            found.append(Stretch(card.first, card.end, []))
        stretch = found[-1] = found[-1]._replace(end=max(found[-1].end, card.end))
        if lane := next((lane for lane in stretch.lanes if lane[-1].end <= card.first), None):
            lane.append(card)
        else:
            stretch.lanes.append([card])
    return found
