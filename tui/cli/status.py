"""The exit statuses, which scripts depend on."""

from enum import IntEnum


class Status(IntEnum):
    SUCCESS = 0
    NO_VALID_PLAN = 1
    BAD_INPUT = 2

    @classmethod
    def of(cls, valid: bool) -> "Status":
        return cls.SUCCESS if valid else cls.NO_VALID_PLAN
