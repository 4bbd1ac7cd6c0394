"""Puts a piece of equipment from the starter list aboard, at a likely first place."""

from ..model.editing import edited, unused_name
from ..model.project import Project
from ..model.record import Path
from ..model.starter_equipment import Typical
from ..model.weights import Equipment

# Our own first guesses, for the user to correct. They are on the high side, which is the safe one for stability.
_INBOARD_SHARE_OF_LENGTH = 0.3
_INBOARD_SHARE_OF_DEPTH = 0.5
_CANOPY_ABOVE_THE_SHEER_M = 1.5
_UNKNOWN_LENGTH_M, _UNKNOWN_DEPTH_M = 8, 1


def _first_place(entry: Typical, length_m: float, depth_m: float) -> tuple[float, float]:
    """The x and z of its centre."""
    if entry.kind is Equipment.OUTBOARD:
        return -entry.size.length_m / 2, depth_m
    if entry.kind is Equipment.INBOARD:
        return _INBOARD_SHARE_OF_LENGTH * length_m, _INBOARD_SHARE_OF_DEPTH * depth_m
    if entry.kind is Equipment.CANOPY:
        return length_m / 2, depth_m + _CANOPY_ABOVE_THE_SHEER_M
    return length_m / 2, depth_m


def with_equipment(project: Project, entry: Typical, length_m: float | None, depth_m: float | None) -> Project:
    """It comes last in the weight list. A boat's first engine also tells the powering what it burns."""
    x_m, z_m = _first_place(entry, length_m or _UNKNOWN_LENGTH_M, depth_m or _UNKNOWN_DEPTH_M)
    name = unused_name(entry.name, [item.name for item in project.weights])
    item = entry.item(name=name, x_m=round(x_m, 2), z_m=round(z_m, 2))
    changes: dict[Path, object] = {("weights",): (*project.weights, item)}
    if entry.engine and not any(other.is_engine for other in project.weights):
        changes["powering", "engine"] = entry.engine
    return edited(project, changes)
