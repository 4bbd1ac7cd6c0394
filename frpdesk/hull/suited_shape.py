"""The starting shape that comes nearest to a boat's typed particulars."""

import numpy as np
from scipy.optimize import least_squares

from ..errors import InputError
from ..i18n import _
from ..model.hull import Hull
from ..model.hull_shape import HullShape
from ..model.particulars import Particulars
from ..trace.column import Floats
from .fair_curve import fair_curve
from .fairing import fair_lines, faired
from .form import froude_number
from .hydrostatics import waterline_of
from .lines import Lines
from .measuring import deadrise_deg
from .starting_shapes import HullKind, starting_shape

_PLANING_FROUDE = 0.6
_NARROW_LENGTH_PER_BREADTH = 6
# How far each of a starting shape's seven stations takes part in a change.
_IN_THE_SHOULDER = np.array([0, 0.45, 1, 0.9, 0.5, 0, 0])
_IN_THE_RAKE = np.array([0, 0, 0, 0.25, 0.65, 1, 0])
_IN_THE_RUN = np.array([1, 0.3, 0, 0, 0, 0, 0])
# The changes: to the chine's breadth and the bottom's slope, as factors less one; to the shoulder and the rake, as
# shares of the length; and to the keel aft, as a share of the depth.
_LEAST_CHANGES = np.array([-0.4, -0.95, -0.2, -0.08, -0.15])
_MOST_CHANGES = np.array([0.35, 1.5, 0.05, 0.02, 0.25])
_PULL_TO_THE_START = np.array([0.01, 0.005, 0.08, 0.05, 0.03])  # keeps the boat like its kind where there is a choice
_LCB_WEIGHT = 2.5  # the weights have been placed to suit it, and the boat would trim
_MISFIT_PER_DEGREE = 0.02  # a degree of deadrise counts as much as 2 % of the waterline


def kind_for(particulars: Particulars) -> HullKind:
    length_m = particulars.length_m or particulars.length_overall_m
    if particulars.twin_hull:
        return HullKind.CATAMARAN
    if length_m and particulars.speed_kn and froude_number(particulars.speed_kn, length_m) >= _PLANING_FROUDE:
        return HullKind.PLANING
    if length_m and particulars.breadth_m and length_m > _NARROW_LENGTH_PER_BREADTH * particulars.breadth_m:
        return HullKind.NARROW
    return HullKind.FISHING


def breadth_of_one_hull(particulars: Particulars) -> float | None:
    if not particulars.twin_hull:
        return particulars.breadth_m
    if particulars.breadth_m and particulars.hull_spacing_m and not particulars.hull_breadth_m:
        return particulars.breadth_m - particulars.hull_spacing_m
    return particulars.hull_breadth_m


def suited_shape(hull: Hull, particulars: Particulars, kind: HullKind | None = None) -> HullShape:
    """For the hull's own form. Raises InputError.

    It has the typed length overall, breadth and depth. Its waterline, deadrise and draught come as near to the typed
    ones as a fair boat of its kind can.
    """
    kind = kind or kind_for(particulars)
    length_m = particulars.length_overall_m or particulars.length_m
    breadth_m = breadth_of_one_hull(particulars)
    if not (length_m and breadth_m and particulars.depth_m):
        raise InputError(_("First enter the length overall, the breadth and the depth."))
    start = starting_shape(kind, length_m, breadth_m, particulars.depth_m)
    depth_m = particulars.depth_m

    def misfits(changes: Floats) -> Floats:
        stations, chine = faired(_changed(start, kind, changes, depth_m), hull.form)
        return np.append(
            _misfits(Lines(stations, chine=chine, ends_at_sheer=True), hull, particulars), _PULL_TO_THE_START * changes
        )

    best = least_squares(misfits, np.zeros(5), bounds=(_LEAST_CHANGES, _MOST_CHANGES), xtol=1e-3, ftol=1e-3)
    shape = _changed(start, kind, best.x, depth_m)
    stations = [{field: round(value, 4) for field, value in station} for station in shape.stations]
    return HullShape.build(dict(shape) | {"stations": stations})


def _misfits(lines: Lines, hull: Hull, particulars: Particulars) -> list[float]:
    """Of one hull at the typed draught, as shares of whatever else is typed."""
    hulls = 2 if particulars.twin_hull else 1
    draught_m = particulars.draught_m or float(lines.hull.high[2]) / 3
    wet = lines.hull.upright(draught_m)
    aft_m, fore_m, breadth_m = waterline_of(lines, draught_m)
    lcb_m = float(wet.centre[0, 0])

    misfits = []
    if particulars.deadrise_deg is not None:
        misfits.append(_MISFIT_PER_DEGREE * (deadrise_deg(lines, lcb_m) - particulars.deadrise_deg))
    if not particulars.draught_m:
        return misfits
    if particulars.displacement_t:
        excess_m3 = float(wet.volume[0]) - particulars.displacement_t / hull.water_t_m3 / hulls
        misfits.append(excess_m3 / float(wet.area[0]) / draught_m)
    if particulars.waterline_breadth_m:
        misfits.append(hulls * breadth_m / particulars.waterline_breadth_m - 1)
    if particulars.length_m:
        misfits.append((fore_m - aft_m) / particulars.length_m - 1)
    if hull.lcb_pct is not None:
        misfits.append(_LCB_WEIGHT * (lcb_m / fore_m - 0.5 - hull.lcb_pct / 100))
    return misfits


def _changed(start: HullShape, kind: HullKind, changes: Floats, depth_m: float) -> HullShape:
    """The sheer keeps its curve, and the stations slide along it."""
    wider, steeper, shoulder, rake, keel_rise = changes
    xs, keel_z, chine_y, chine_z, sheer_y = (
        np.array([getattr(station, field) for station in start.stations])
        for field in ("x_m", "keel_z_m", "chine_y_m", "chine_z_m", "sheer_y_m")
    )
    length_m = xs[-1]
    moved_xs = xs + length_m * (shoulder * _IN_THE_SHOULDER + rake * _IN_THE_RAKE)
    sheer = fair_lines(list(start.stations), moved_xs).sheer
    sheer += 1j * (depth_m - fair_curve(moved_xs, sheer.imag, np.array([length_m / 2]))[0])
    moved_sheer_y = sheer.real * sheer_y.max() / sheer.real.max()

    midship_rise = (chine_z - keel_z)[2]
    # Forward, the chine is drawn to the stem, whatever the deadrise.
    freedom = np.clip((chine_z[-2] - chine_z) / (chine_z[-2] - chine_z[2]), 0, 1)
    freedom[:3] = (chine_z - keel_z)[:3] / midship_rise
    extra_rise = min(midship_rise * ((1 + steeper) * (1 + wider) - 1), 0.9 * (chine_z[-2] - chine_z[2]))
    lift = np.zeros(len(xs))
    if kind is not HullKind.PLANING:
        lift = np.maximum(keel_rise * depth_m, -keel_z[0] / 2) * _IN_THE_RUN
    moved_keel_z = np.append((keel_z + lift)[:-1], sheer.imag[-1])
    moved_chine_z = np.clip(chine_z + freedom * extra_rise + lift, moved_keel_z, sheer.imag)

    columns = {
        "x_m": moved_xs,
        "keel_z_m": moved_keel_z,
        "chine_y_m": np.minimum(chine_y * (1 + wider), moved_sheer_y),
        "chine_z_m": moved_chine_z,
        "sheer_y_m": moved_sheer_y,
        "sheer_z_m": sheer.imag,
    }
    stations = [dict(zip(columns, row, strict=True)) for row in np.array([*columns.values()]).T.tolist()]
    return HullShape.build(dict(start) | {"stations": stations})
