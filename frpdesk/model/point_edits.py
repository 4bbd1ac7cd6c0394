"""Typing where a tied point lies frees it, since the hull would otherwise put it straight back."""

from collections.abc import Mapping
from typing import Any, TypeVar

from .editing import edited, value_at
from .record import Path, Record
from .structure import Point

R = TypeVar("R", bound=Record)
UNTIED = {"tie": None, "offset_m": 0.0, "inboard": False}


def is_moved_off_its_tie(before: Point, after: Point) -> bool:
    """Its y or z has changed, and nothing that says where it is tied."""
    is_tied_as_it_was = all(getattr(before, field) == getattr(after, field) for field in UNTIED)
    return bool(before.tie) and is_tied_as_it_was and (before.y_m, before.z_m) != (after.y_m, after.z_m)


def with_typed_points_freed(before: Record, after: R, changes: Mapping[Path, Any]) -> R:
    typed = {path[:-1] for path in changes if path[-3:-2] == ("points",) and path[-1] in ("y_m", "z_m")}
    moved = [path for path in typed if is_moved_off_its_tie(value_at(before, path), value_at(after, path))]
    freeing = {(*path, field): value for path in moved for field, value in UNTIED.items()}
    return edited(after, freeing) if freeing else after
