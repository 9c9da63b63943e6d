"""The open school: what is on show, runs, edits, undo, saving and recovery. Start reading at `Workspace`."""

from engine.storage.errors import ChangedOnDiskError, SaveError, UnreadPlanError
from engine.storage.plan_history import EarlierPlan
from engine.workspace.runs import Mode, Point, RunRecord
from engine.workspace.view import PlanSource, View
from engine.workspace.workspace import Workspace
