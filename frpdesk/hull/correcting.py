"""The chine and the sheer of a hull's offsets, where the user says that they are."""

from collections.abc import Sequence

import numpy as np

from ..model.hull_shape import LineCorrection
from ..trace.column import Floats
from .chine import from_centreline, knuckles_of
from .fair_curve import fair_curve
from .lines import Lines
from .polyline import up_to_height

_SNAP = 0.03  # of the hull's height: a chine that comes so near a knuckle is on it
_FLATTEST_SIDE = np.tan(np.radians(30))  # what is flatter, above the gunwale as found, is lid whatever is said


def corrected(found: Lines, corrections: Sequence[LineCorrection]) -> Lines:
    """A corrected sheer is the top of the hull: what the offsets have above it is left out. Raises InputError."""
    lines = found
    sheer_heights = _heights(found.sheer, {row.x_m: row.sheer_z_m for row in corrections})
    if sheer_heights is not None:
        stations = [
            _cut_at(station, len(side) - 1, z)
            for station, side, z in zip(found.stations, found.sides, sheer_heights, strict=True)
        ]
        lines = Lines(stations, found.spacing, ends_at_sheer=True)

    chine_heights = _heights(lines.chine, {row.x_m: row.chine_z_m for row in corrections})
    if chine_heights is None:
        return lines
    snap_m = _SNAP * float(lines.hull.high[2] - lines.hull.low[2])
    chine = [_point_near(side, z, snap_m) for side, z in zip(lines.sides, chine_heights, strict=True)]
    return Lines(lines.stations, lines.spacing, np.array(chine), ends_at_sheer=sheer_heights is not None)


def _heights(line: Floats, typed: dict[float, float | None]) -> Floats | None:
    """At the line's own stations: fair through the typed heights, and beyond those parallel to the line as found."""
    known = sorted((x, z) for x, z in typed.items() if z is not None)
    if not known:
        return None
    known_xs, known_zs = np.array(known).T
    xs, found_zs = line[:, 0], line[:, 2]
    nearest_xs = np.clip(xs, known_xs[0], known_xs[-1])
    return np.asarray(fair_curve(known_xs, known_zs, nearest_xs) + found_zs - np.interp(nearest_xs, xs, found_zs))


def _cut_at(station: Floats, edge: int, z: float) -> Floats:
    for inwards, upwards in np.diff(station[edge:, 1:], axis=0):
        if upwards < _FLATTEST_SIDE * abs(inwards):
            break
        edge += 1
    outline = up_to_height(station[: edge + 1, 1:], z)
    if len(outline) == 1:
        outline = np.vstack([outline, outline])
    return np.column_stack([np.full(len(outline), station[0, 0]), outline])


def _point_near(side: Floats, z: float, snap_m: float) -> Floats:
    outline = from_centreline(side)
    knuckles = knuckles_of(outline)
    misses = abs(knuckles[:, 1] - z)
    if len(misses) and misses.min() <= snap_m:
        return np.append(side[0, 0], knuckles[misses.argmin()])
    return np.append(side[0, 0], up_to_height(outline, z)[-1])
