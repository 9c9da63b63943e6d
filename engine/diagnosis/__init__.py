"""What can be said of a school without solving it: necessary conditions, proofs and bounds."""

from engine.diagnosis.problem import Problem
from engine.diagnosis.proofs import problems
