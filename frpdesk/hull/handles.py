"""The points of a hull that can be dragged, and how far. No drag makes a hull that cannot be faired."""

import math
from enum import Enum
from typing import Any, NamedTuple

from ..model.hull import Hull
from ..model.hull_shape import MouldStation
from ..model.record import Path

_CLEARANCE_M = 0.01  # between two lines, or two stations


class Line(Enum):
    KEEL = "keel"
    CHINE = "chine"
    SHEER = "sheer"


class Handle(NamedTuple):
    """`value_m` is a height in the profile, and a half-breadth in the plan."""

    rows: Path  # of the table that it is in
    row: int
    line: Line
    in_plan: bool
    x_m: float
    value_m: float
    fields: tuple[str, ...]  # lines that meet there move together
    x_range_m: tuple[float, float]
    value_range_m: tuple[float, float]

    @property
    def key(self) -> tuple[Path, int, Line, bool]:
        """It stays the same while the handle moves."""
        return self.rows, self.row, self.line, self.in_plan

    @property
    def slides(self) -> bool:
        return self.x_range_m[0] < self.x_range_m[1]

    def moved_to(self, x_m: float, value_m: float) -> dict[Path, Any]:
        """The changes to the project, to the millimetre."""
        value_m = _within(round(value_m, 3), self.value_range_m, self.value_m)
        changes: dict[Path, Any] = {(*self.rows, self.row, field): value_m for field in self.fields}
        if self.slides:
            changes[(*self.rows, self.row, "x_m")] = _within(round(x_m, 3), self.x_range_m, self.x_m)
        return changes


def _within(value: float, limits: tuple[float, float], present: float) -> float:
    """A value that was typed beyond its limits may stay, or come back."""
    return round(min(max(value, min(limits[0], present)), max(limits[1], present)), 9)


def handles_of(hull: Hull) -> list[Handle]:
    """Those of the profile and then those of the plan, each from aft."""
    if hull.offsets:
        return _correction_handles(hull)
    stations = hull.shape.stations
    rows = sorted(range(len(stations)), key=lambda row: stations[row].x_m)
    xs = [-math.inf, *(stations[row].x_m for row in rows), math.inf]
    handles = []
    for place, row in enumerate(rows):
        station = stations[row]
        is_on_the_stem = not station.chine_y_m and place > len(rows) / 2
        room_m = (xs[place] + _CLEARANCE_M, xs[place + 2] - _CLEARANCE_M)
        handles += _station_handles(row, station, room_m if is_on_the_stem else (station.x_m, station.x_m))
    return sorted(handles, key=lambda handle: handle.in_plan)


def _station_handles(row: int, station: MouldStation, x_range_m: tuple[float, float]) -> list[Handle]:
    def handle(line: Line, fields: tuple[str, ...], least_m: float, most_m: float = math.inf) -> Handle:
        in_plan = fields[0].endswith("_y_m")
        return Handle(
            rows=("hull", "shape", "stations"),
            row=row,
            line=line,
            in_plan=in_plan,
            x_m=station.x_m,
            value_m=getattr(station, fields[0]),
            fields=fields,
            x_range_m=(station.x_m, station.x_m) if in_plan else x_range_m,
            value_range_m=(least_m, most_m),
        )

    keel_m, chine_m = station.keel_z_m, station.chine_z_m
    below_sheer_m = station.sheer_z_m - _CLEARANCE_M
    if not station.sheer_y_m and keel_m >= station.sheer_z_m:  # the stemhead
        return [handle(Line.SHEER, ("sheer_z_m", "chine_z_m", "keel_z_m"), _CLEARANCE_M)]
    if station.chine_y_m:
        handles = [
            handle(Line.KEEL, ("keel_z_m",), 0, min(chine_m, below_sheer_m)),
            handle(Line.CHINE, ("chine_z_m",), keel_m, below_sheer_m),
            handle(Line.SHEER, ("sheer_z_m",), chine_m + _CLEARANCE_M),
            handle(Line.CHINE, ("chine_y_m",), _CLEARANCE_M),
        ]
    else:
        handles = [
            handle(Line.KEEL, ("keel_z_m", "chine_z_m"), 0, below_sheer_m),
            handle(Line.SHEER, ("sheer_z_m",), keel_m + _CLEARANCE_M),
        ]
    if station.sheer_y_m:
        handles.append(handle(Line.SHEER, ("sheer_y_m",), _CLEARANCE_M))
    return handles


def _correction_handles(hull: Hull) -> list[Handle]:
    anywhere = (-math.inf, math.inf)
    return [
        Handle(("hull", "corrections"), row, line, False, correction.x_m, height_m, (field,), anywhere, anywhere)
        for row, correction in enumerate(hull.corrections)
        for line, field in ((Line.CHINE, "chine_z_m"), (Line.SHEER, "sheer_z_m"))
        if (height_m := getattr(correction, field)) is not None
    ]
