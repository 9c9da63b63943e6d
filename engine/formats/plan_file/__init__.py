"""The plan file, which stands beside its school."""

from engine.formats.format import Format
from engine.formats.plan_file.document import dump_plan, parse_plan, plan_path, read_entries, read_plan

FORMAT = Format(
    name="plan",
    extensions=(".toml",),
    write=lambda job: (dump_plan(job.school, job.plan).encode(), ()),
    whole_school_only=True,
)
