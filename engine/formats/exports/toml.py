"""A plan file."""

from engine.formats.exports.job import Job, Written
from engine.formats.plan_file import dump_plan


def write(job: Job) -> Written:
    return dump_plan(job.school, job.plan).encode(), ()
