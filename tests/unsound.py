"""Ways to ask what stands between a boat and a pass."""

from functools import cache
from pathlib import Path

import frpdesk
from frpdesk.analysis.remedies import remedies_for
from frpdesk.analysis.soundness import change_of
from frpdesk.model.editing import edited
from frpdesk.model.schedule import parse_schedule
from frpdesk.trace.checks import Verdict
from frpdesk.validation.boats import work


@cache
def released(name):
    return frpdesk.load(Path(__file__).parent / "released" / "format-1" / f"{name}.frpd")


def objections(project):
    """By member and item, every check that does not allow a pass."""
    return {(one.member, one.item): one for one in work(project).checks if one.verdict > Verdict.TO_BE_TESTED}


def items_against(project):
    return {item for _member, item in objections(project)}


def remedied(project, member, item, words=""):
    """With the first remedy applied that has these words."""
    remedies = remedies_for(frpdesk.analyse(project), objections(project)[member, item])
    return edited(project, next(one for one in remedies if words in one.text).change.values)


def laid_up(project, laminate, schedule):
    return project.edit({f"laminates.{laminate}.plies": parse_schedule(schedule, project.materials).plies})


def soundness(project):
    return work(project).soundness


def faults(project):
    """The owner and item of each objection to it as one whole boat."""
    return {(found.owner, found.item) for found in soundness(project).objections}


def fixed(project, owner, item, position=0):
    """With one of the edits that are offered for that objection."""
    found = next(found for found in soundness(project).objections if (found.owner, found.item) == (owner, item))
    return edited(project, change_of(project, found.fixes[position]).values)


def without(project, *ids):
    return project.edit({"members": [member for member in project.members if member.id not in ids]})
