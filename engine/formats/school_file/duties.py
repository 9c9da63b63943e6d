"""Reads `[[duties]]`."""

from collections.abc import Iterable

from engine.files import limits
from engine.formats.common.fields import Field
from engine.formats.common.mentions import Example
from engine.formats.school_file import keys
from engine.formats.school_file.declared import Declared
from engine.model import DutyPost
from engine.wording import listed, quoted, tr


def read_posts(field: Field, declared: Declared) -> tuple[DutyPost, ...]:
    entries = field.items()
    limits.check_limit(len(entries), limits.MAX_POSTS, "entries of duties", file=field.report.file)
    posts: list[DutyPost] = []
    for entry in entries:
        posts.append(read_post(entry, declared, posts))
    limits.check_limit(sum(x.count * len(x.after) for x in posts), limits.MAX_DUTIES, "duties", file=field.report.file)
    return tuple(posts)


def read_post(field: Field, declared: Declared, others: Iterable[DutyPost]) -> DutyPost:
    """Several entries may name one post, for different breaks."""
    table = field.table(keys.DUTY.by_spelling)
    values = keys.DUTY.read(table, declared)
    post = DutyPost(**{"post": "", **values})
    if values.get("post") == "":
        table["post"].fail(tr("The post has no name."), tr("Name the place, as in {example}.", example=Example("Yard")))
    if table["after"].value == []:
        remedy = tr("Name the periods that they follow, as in {example}.", example=Example(["* 2", "* 4"]))
        table["after"].fail(tr("The post {post} has no breaks.", post=quoted(post.post)), remedy)
    if both := [quoted(name) for name in post.exempt if name in post.teachers]:
        message = tr("The post is both given to {names} and closed to them.", names=listed(both))
        table["exempt"].fail(message, tr("Take them out of one of the two lists."))
    twice = [slot for other in others if other.post == post.post for slot in other.after & post.after]
    if twice and post.post and declared.week:
        period = declared.week.label(min(twice))
        message = tr("The post {post} is listed twice after {period}.", post=quoted(post.post), period=period)
        remedy = tr("Keep one, and for more teachers at once give it {example}.", example=Example(2, "count"))
        table["after"].fail(message, remedy)
    return post
