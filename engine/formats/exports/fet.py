"""A file for FET, with the plan locked in."""

from engine.formats.exports.job import Job, Written
from engine.formats.fet import write_fet
from engine.formats.fet.writing import SIGNATURE


def write(job: Job) -> Written:
    return write_fet(job.school, job.plan)


def is_export(data: bytes) -> bool:
    return SIGNATURE.encode() in data[:200]
