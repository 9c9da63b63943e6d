"""The timetabling problem that a school expands into: its resources, and its rules as constraints on them."""

from engine.problem.constraints import Constraint
from engine.problem.resources import Resource
from engine.problem.scope import Scope, scope_of
