"""The open school: what is on show, runs, edits, undo, saving and recovery. Start reading at `Workspace`."""

from engine.workspace.archive import EarlierPlan
from engine.workspace.errors import ChangedOnDiskError, SaveError, UnreadPlanError
from engine.workspace.notices import Notice
from engine.workspace.recovery import Offer
from engine.workspace.runs import Mode, Point, RunRecord
from engine.workspace.view import Choice, View
from engine.workspace.workspace import Workspace

__all__ = [
    "ChangedOnDiskError",
    "Choice",
    "EarlierPlan",
    "Mode",
    "Notice",
    "Offer",
    "Point",
    "RunRecord",
    "SaveError",
    "UnreadPlanError",
    "View",
    "Workspace",
]
