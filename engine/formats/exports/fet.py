"""A file for FET, with the plan locked in."""

from engine.formats.exports.job import Job, Written
from engine.formats.fet import write_fet


def write(job: Job) -> Written:
    return write_fet(job.school, job.plan)
