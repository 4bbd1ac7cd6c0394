"""Changing a project's hull, so that its particulars do not drift from it."""

from collections.abc import Sequence
from typing import Any

from ..model.editing import edited
from ..model.hull import Hull, HullForm
from ..model.hull_shape import HullShape
from ..model.project import Project
from ..model.record import Path
from ..trace.column import Floats
from .lines import offsets_of
from .measuring import measured
from .source import GREATEST_MISFIT, lines_of

FROM_THE_HULL = (
    *("length_overall_m", "length_m", "breadth_m", "waterline_breadth_m", "depth_m", "draught_m"),
    *("deadrise_deg", "chine_breadth_m", "hull_breadth_m", "tunnel_breadth_m"),
)
_GREATEST_MISFIT_DEG = 3
_NO_CHANGE = 5e-4  # in metres or degrees


def with_shape(project: Project, shape: HullShape, form: HullForm | None = None) -> Project:
    """In place of whatever hull it had. Raises InputError."""
    changes = {"shape": shape, "form": form or project.hull.form, "offsets": (), "corrections": (), "source": ""}
    return following_the_hull(project, _with_hull(project, changes))


def with_offsets(project: Project, stations: Sequence[Floats], source: str) -> Project:
    """In place of whatever hull it had. Raises InputError."""
    changes = {"offsets": offsets_of(stations), "source": source, "shape": HullShape(), "corrections": ()}
    return following_the_hull(project, _with_hull(project, changes))


def with_generated_hull(project: Project) -> Project:
    """It is made from the particulars, so those that came from the old hull are written in. Raises InputError."""
    generated = _with_hull(project, {"offsets": (), "corrections": (), "source": "", "shape": HullShape()})
    written: dict[Path, Any] = {
        ("particulars", field): round(value, 3)
        for field, value in _measured(project).items()
        if getattr(project.particulars, field) is None and field != "chine_breadth_m"
    }
    return edited(generated, written)


def with_particulars_from_the_hull(project: Project) -> Project:
    """With none typed that a drawn hull can give."""
    return edited(project, {("particulars", field): None for field in FROM_THE_HULL})


def following_the_hull(before: Project, after: Project) -> Project:
    """`after`, with each typed particular emptied that was the old hull's own and is not the new one's.

    One that differed from the old hull is an override, and stays. So do all, when offsets replace a generated hull:
    they were the user's word on the real boat, and the offsets are checked against them.
    """
    if not after.hull.is_drawn or _outline_of(before.hull) == _outline_of(after.hull):
        return after
    if not before.hull.is_drawn:
        return after if after.hull.offsets else with_particulars_from_the_hull(after)

    new = _measured(after)
    stale: dict[Path, Any] = {}
    for field, old in _measured(before).items():
        typed = getattr(before.particulars, field)
        if typed is None or typed != getattr(after.particulars, field):
            continue
        tolerance = _GREATEST_MISFIT_DEG if field == "deadrise_deg" else GREATEST_MISFIT * typed
        has_moved_away = field not in new or abs(new[field] - typed) > abs(old - typed) + _NO_CHANGE
        if abs(old - typed) <= tolerance and has_moved_away:
            stale["particulars", field] = None
    return edited(after, stale) if stale else after


def _with_hull(project: Project, changes: dict[str, Any]) -> Project:
    return edited(project, {("hull", field): value for field, value in changes.items()})


def _outline_of(hull: Hull) -> tuple[object, ...]:
    return hull.offsets, hull.corrections, hull.shape, hull.form


def _measured(project: Project) -> dict[str, float]:
    hull, particulars = project.hull, project.particulars
    lines = lines_of(hull, particulars)
    if isinstance(lines, str):
        return {}
    volume_m3 = particulars.displacement_t and particulars.displacement_t / hull.water_t_m3
    return measured(lines, volume_m3, particulars.draught_m)
