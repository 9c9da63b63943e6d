"""Two plans side by side, in the terms in which a head judges a week."""

from engine.improving.before_after import BeforeAfter, Effect, before_after
from engine.improving.measures import MEASURES
