"""The reference scorer. It is the truth: the kernel is held equal to it."""

from engine.scoring.findings import CostLine, Finding, Score
from engine.scoring.reference import score, score_around
