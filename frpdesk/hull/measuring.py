"""The particulars, as a hull gives them. Outrigger floats take no part."""

import math

import numpy as np

from ..memo import remembered
from ..trace.column import Floats
from .floating import level_draught
from .hydrostatics import waterline_of
from .lines import Lines
from .solid import cut

_CHINE_BEAM_AT = 0.4  # of the waterline, from aft
_PLAIN_BOTTOM = (0.2, 0.8)  # of the chine's half-breadth: clear of a skeg inboard, and of a chine flat outboard
_STEEPEST_DEADRISE_DEG = 80  # that the particulars allow


def point_at(line: Floats, x: float) -> complex:
    """Of a named line, as y + iz."""
    return complex(np.interp(x, line[:, 0], line[:, 1]), np.interp(x, line[:, 0], line[:, 2]))


def depth_m(lines: Lines) -> float:
    """The sheer at half the length overall, so that it does not change with the load."""
    aft_m, fore_m = lines.ends_m
    return point_at(lines.sheer, (aft_m + fore_m) / 2).imag


def deadrise_deg(lines: Lines, x: float) -> float:
    """From the keel to the chine; or of the bottom between them if that is flatter, as it is beside a skeg."""
    chine = point_at(lines.chine, x)
    angle = math.atan2(chine.imag - point_at(lines.keel, x).imag, chine.real)
    section = cut(lines.shell, 0, x)
    inner_y, outer_y = (share * chine.real for share in _PLAIN_BOTTOM)
    rise = _lowest_z(section, outer_y) - _lowest_z(section, inner_y)
    if chine.real and math.isfinite(rise):
        angle = min(angle, math.atan2(rise, outer_y - inner_y))
    return min(max(math.degrees(angle), 0), _STEEPEST_DEADRISE_DEG)


def _lowest_z(segments: Floats, y: float) -> float:
    crossing = segments[(segments[:, 0, 1] < y) != (segments[:, 1, 1] < y)]
    _start_x, start_y, start_z = crossing[:, 0].T
    _end_x, end_y, end_z = crossing[:, 1].T
    heights = start_z + (end_z - start_z) * (y - start_y) / (end_y - start_y)
    return float(heights.min(initial=math.inf))


@remembered
def carried_m3(lines: Lines) -> float:
    """What it displaces with the water at the sheer amidships."""
    return float(lines.bare.upright(depth_m(lines)).volume[0])


@remembered
def measured(lines: Lines, volume_m3: float | None, typed_draught_m: float | None) -> dict[str, float]:
    """By their fields' names. The draught is where it floats that volume, if it can.

    The waterline is measured at the typed draught, if there is one, so that the two belong together.
    """
    aft_m, fore_m = lines.ends_m
    hull_breadth_m = 2 * float(lines.hull.high[1])
    found = {"length_overall_m": fore_m - aft_m, "breadth_m": hull_breadth_m + lines.spacing, "depth_m": depth_m(lines)}
    if lines.spacing:
        found["hull_breadth_m"] = hull_breadth_m
        found["tunnel_breadth_m"] = lines.spacing - hull_breadth_m
    if volume_m3 and volume_m3 < carried_m3(lines):
        found["draught_m"] = level_draught(lines.bare, volume_m3)
    draught_m = typed_draught_m or found.get("draught_m")
    return found | _at_the_waterline(lines, draught_m) if draught_m else found


def _at_the_waterline(lines: Lines, draught_m: float) -> dict[str, float]:
    aft_m, fore_m, breadth_m = waterline_of(lines, draught_m)
    if not (breadth_m and fore_m > aft_m):
        return {}
    lcb_m = float(lines.hull.upright(draught_m).centre[0, 0])
    found = {
        "length_m": fore_m - aft_m,
        "waterline_breadth_m": lines.hulls * breadth_m,
        "deadrise_deg": deadrise_deg(lines, lcb_m),
    }
    chine = point_at(lines.chine, aft_m + _CHINE_BEAM_AT * (fore_m - aft_m))
    if lines.has_a_hard_chine and chine.real:
        found["chine_breadth_m"] = lines.hulls * 2 * chine.real
    return found
