"""Takes a part out of the boat, with all that is only its own."""

from typing import Any

from ..model.editing import edited, value_at
from ..model.project import Project
from ..model.record import Path
from ..structure.elements import record_id
from .parts import LISTS, walls_of


def removed(project: Project, id: str) -> Project:
    """A house, tank or well takes its walls along, an engine its beds, and each its overrides. Raises InputError."""
    gone = {id, *(wall.id for wall in walls_of(project, id))}
    gone |= {bed.id for bed in project.arrangement.beds if bed.engine == id}
    changes: dict[Path, Any] = {}
    for path in LISTS.values():
        parts = value_at(project, path)
        if any(part.id in gone for part in parts):
            changes[path] = tuple(part for part in parts if part.id not in gone)
    changes["overrides",] = tuple(override for override in project.overrides if record_id(override.target) not in gone)
    return edited(project, changes)
