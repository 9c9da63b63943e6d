"""Adding, changing and removing the posts that have duties."""

from dataclasses import replace

from engine.editing.school.edit import Edit, renamings_of
from engine.model import DutyPost, School
from engine.wording import tr


def add_post(school: School, post: DutyPost, position: int) -> Edit:
    posts = (*school.duties[:position], post, *school.duties[position:])
    return Edit(replace(school, duties=posts), tr("The post {post} added", post=post.post))


def change_post(school: School, position: int, post: DutyPost) -> Edit:
    """The roster follows a new name, unless another entry goes on using the old one."""
    old, posts = school.duties[position].post, (*school.duties[:position], post, *school.duties[position + 1 :])
    renamings = () if any(x.post == old for x in posts) else renamings_of("post", {old: post.post})
    return Edit(replace(school, duties=posts), tr("The post {post} changed", post=post.post), renamings)


def remove_post(school: School, position: int) -> Edit:
    posts = school.duties[:position] + school.duties[position + 1 :]
    return Edit(replace(school, duties=posts), tr("The post {post} removed", post=school.duties[position].post))
