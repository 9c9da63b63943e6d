"""Cover in the app: the day on show and its proposal. Each change is saved at once, so nothing is ever unsaved."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from pathlib import Path

from engine.cover.proposal import Proposal, propose
from engine.cover.records import Absence, Arrangement, DutyCover, Records
from engine.errors import InputError, Mistake
from engine.files.file_names import beside
from engine.model import Owner, Plan, School
from engine.storage.cover_file import CoverFile
from engine.times.school_dates import SchoolDates


class CoverPlanner:
    """It opens on `today`, or on the nearest school day. Its methods raise InputError or SaveError."""

    def __init__(self, path: Path, school: School, plan: Plan, today: date) -> None:
        self.path, self.school, self.today = path, school, today
        self._plan, self._file, self._dates = plan, CoverFile(path), SchoolDates(school)
        if not (first := self._dates.nearest(today) or self._dates.nearest(today, backwards=True)):
            raise InputError(Mistake("The school's year has no school day.", "Check its dates and holidays."))
        self.notes: list[str] = []
        self.proposal = self._proposed(first.date)

    @property
    def when(self) -> date:
        return self.proposal.when.date

    def go_to(self, when: date) -> None:
        self.proposal = self._proposed(when)

    def step(self, *, backwards: bool) -> bool:
        """Goes to the next school day, or the one before. False if the year has none."""
        if found := self._dates.nearest(self.when + timedelta(days=-1 if backwards else 1), backwards=backwards):
            self.go_to(found.date)
        return found is not None

    def check_school_day(self, when: date) -> None:
        self._dates.day(when)

    def add(self, absences: Sequence[Absence]) -> None:
        """Records absences. If they do not include the day on show, their first day is shown."""
        when = self.when if absences[0].includes(self.when) else absences[0].first
        self.check_school_day(when)
        self._change(lambda records: records.with_absences(absences), when)

    def bring_back(self, who: Owner) -> None:
        self._change(lambda records: records.with_return(who, self.when))

    def pick(self, arrangement: Arrangement) -> None:
        self._change(lambda records: records.with_picks(self.when, self.proposal.picks_with(arrangement)))

    def undo_pick(self) -> None:
        self._change(lambda records: records.with_picks(self.when, self.proposal.picks[:-1]))

    def pick_duty(self, cover: DutyCover) -> None:
        picks = [*self.proposal.duties.picks_without(cover), cover]
        self._change(lambda records: records.with_duty_picks(self.when, picks))

    def undo_duty_pick(self) -> None:
        self._change(lambda records: records.with_duty_picks(self.when, self.proposal.duties.picks[:-1]))

    def announce(self) -> None:
        """Records the proposal as it is on show. If someone else has added an absence meanwhile, that is then shown."""
        proposal = self.proposal
        self._change(
            lambda records: records.with_announcement(self.when, proposal.arrangements, proposal.duties.covers)
        )

    def publish(self, extension: str) -> Path:
        """Writes the day's sheet beside the school. What is on a sheet must stay, so this also announces it."""
        self._file.write_sheet(self.proposal, path := beside(self.path, f"-cover-{self.when}{extension}"))
        if not self.proposal.is_announced:
            self.announce()
        return path

    def write_totals(self, first: date, last: date) -> Path:
        path = beside(self.path, f"-cover-{first}-to-{last}.xlsx")
        self._file.write_totals(self.school, self._file.read(self.school)[0], first, last, path)
        return path

    def _change(self, edit: Callable[[Records], Records], when: date | None = None) -> None:
        self._file.update(self.school, edit)
        self.go_to(when or self.when)

    def _proposed(self, when: date) -> Proposal:
        records, notes = self._file.read(self.school)
        proposal = propose(self.school, self._plan, records, when, self.today)
        self.notes = [*notes, *proposal.notes]
        return proposal
