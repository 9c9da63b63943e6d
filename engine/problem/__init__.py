"""The timetabling problem that a school expands into: its resources, and its rules as constraints on them."""

from engine.problem.scope import Constraint, Scope, scope_of
from engine.problem.selection import Person

__all__ = ["Constraint", "Person", "Scope", "scope_of"]
