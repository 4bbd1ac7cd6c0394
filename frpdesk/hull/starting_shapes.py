"""A fair hull of each kind of boat, to be dragged into shape. The proportions are ours, not a published series."""

import math
from typing import NamedTuple

from ..errors import InputError
from ..i18n import N_, _
from ..model.fields import Choice
from ..model.hull import HullForm
from ..model.hull_shape import HullShape


class HullKind(Choice):
    PLANING = "planing", N_("Planing boat")
    FISHING = "fishing", N_("Displacement fishing boat")
    NARROW = "narrow", N_("Narrow open boat")
    CATAMARAN = "catamaran", N_("One hull of a catamaran")


class _Station(NamedTuple):
    """As shares of the length overall, the depth and the half-breadth."""

    x: float
    keel_z: float
    chine_y: float
    chine_rise: float  # from where the deadrise puts it, to where it ends on the stem
    sheer_y: float
    sheer_z: float


class _Pattern(NamedTuple):
    deadrise_deg: float
    form: HullForm
    chine_flat: float  # of the half-breadth
    convexity_pct: float
    flare_pct: float
    stations: tuple[_Station, ...]  # the last but one is the chine's end, and the last the stemhead


_PATTERNS = {
    HullKind.PLANING: _Pattern(
        deadrise_deg=16,
        form=HullForm.HARD_CHINE,
        chine_flat=0.05,
        convexity_pct=5,
        flare_pct=8,
        stations=(
            _Station(0.00, 0.00, 0.860, 0.00, 0.955, 0.940),
            _Station(0.25, 0.00, 0.870, 0.00, 0.990, 0.960),
            _Station(0.50, 0.00, 0.845, 0.10, 1.000, 1.000),
            _Station(0.70, 0.03, 0.680, 0.38, 0.910, 1.052),
            _Station(0.85, 0.22, 0.365, 0.72, 0.630, 1.103),
            _Station(0.95, 0.74, 0.000, 1.00, 0.260, 1.142),
            _Station(1.00, 1.163, 0.000, 1.00, 0.000, 1.163),
        ),
    ),
    HullKind.FISHING: _Pattern(
        deadrise_deg=14,
        form=HullForm.HARD_CHINE,
        chine_flat=0,
        convexity_pct=6,
        flare_pct=6,
        stations=(
            _Station(0.00, 0.30, 0.690, 0.00, 0.820, 1.050),
            _Station(0.25, 0.09, 0.830, 0.00, 0.960, 0.995),
            _Station(0.50, 0.00, 0.860, 0.00, 1.000, 1.000),
            _Station(0.70, 0.00, 0.700, 0.22, 0.890, 1.095),
            _Station(0.86, 0.12, 0.335, 0.63, 0.560, 1.245),
            _Station(0.95, 0.72, 0.000, 1.00, 0.235, 1.365),
            _Station(1.00, 1.445, 0.000, 1.00, 0.000, 1.445),
        ),
    ),
    HullKind.NARROW: _Pattern(
        deadrise_deg=22,
        form=HullForm.HARD_CHINE,
        chine_flat=0,
        convexity_pct=4,
        flare_pct=4,
        stations=(
            _Station(0.00, 0.16, 0.520, 0.00, 0.700, 1.060),
            _Station(0.25, 0.03, 0.730, 0.00, 0.940, 1.000),
            _Station(0.50, 0.00, 0.770, 0.00, 1.000, 1.000),
            _Station(0.70, 0.00, 0.620, 0.20, 0.860, 1.075),
            _Station(0.86, 0.10, 0.290, 0.61, 0.520, 1.205),
            _Station(0.95, 0.62, 0.000, 1.00, 0.215, 1.315),
            _Station(1.00, 1.39, 0.000, 1.00, 0.000, 1.390),
        ),
    ),
    HullKind.CATAMARAN: _Pattern(
        deadrise_deg=28,
        form=HullForm.ROUND_BILGE,
        chine_flat=0,
        convexity_pct=0,
        flare_pct=0,
        stations=(
            _Station(0.00, 0.18, 0.680, 0.00, 0.940, 1.000),
            _Station(0.25, 0.04, 0.730, 0.00, 0.990, 1.000),
            _Station(0.50, 0.00, 0.740, 0.00, 1.000, 1.000),
            _Station(0.72, 0.00, 0.580, 0.20, 0.880, 1.000),
            _Station(0.89, 0.06, 0.250, 0.66, 0.490, 1.000),
            _Station(0.975, 0.48, 0.000, 1.00, 0.130, 1.000),
            _Station(1.00, 1.00, 0.000, 1.00, 0.000, 1.000),
        ),
    ),
}
_HIGHEST_CHINE = 0.9  # of the sheer's height


def usual_deadrise_deg(kind: HullKind) -> float:
    return _PATTERNS[kind].deadrise_deg


def usual_form(kind: HullKind) -> HullForm:
    return _PATTERNS[kind].form


def starting_shape(
    kind: HullKind | str, length_overall_m: float, breadth_m: float, depth_m: float, deadrise_deg: float | None = None
) -> HullShape:
    """With its transom at x = 0 and its keel on the baseline. Raises InputError.

    The breadth is that of one hull, the depth is the sheer at half the length, and the deadrise is that of the run.
    """
    pattern = _PATTERNS[HullKind(kind)]
    if not 0 < max(breadth_m, depth_m) < length_overall_m or min(breadth_m, depth_m) <= 0:
        raise InputError(_("A hull is longer than it is wide or deep. Enter its length, breadth and depth in metres."))
    if deadrise_deg is None:
        deadrise_deg = pattern.deadrise_deg
    half_breadth_m = breadth_m / 2
    rise_per_chine_y = math.tan(math.radians(deadrise_deg)) * half_breadth_m / depth_m
    chine_heights = _chine_heights(pattern, rise_per_chine_y)

    stations = []
    for station, chine_z in zip(pattern.stations, chine_heights, strict=True):
        if station.chine_y and not station.keel_z <= chine_z <= _HIGHEST_CHINE * station.sheer_z:
            message = _(
                "A deadrise of {deadrise:g}° does not fit this breadth and depth. Lower it, or deepen the hull."
            )
            raise InputError(message.format(deadrise=deadrise_deg))
        sizes_m = {
            "x_m": station.x * length_overall_m,
            "keel_z_m": station.keel_z * depth_m,
            "chine_y_m": station.chine_y * half_breadth_m,
            "chine_z_m": chine_z * depth_m,
            "sheer_y_m": station.sheer_y * half_breadth_m,
            "sheer_z_m": station.sheer_z * depth_m,
        }
        stations.append({field: round(size_m, 4) for field, size_m in sizes_m.items()})
    return HullShape.build(
        {
            "stations": stations,
            "chine_flat_m": round(pattern.chine_flat * half_breadth_m, 3),
            "convexity_pct": pattern.convexity_pct,
            "flare_pct": pattern.flare_pct,
        }
    )


def _chine_heights(pattern: _Pattern, rise_per_chine_y: float) -> list[float]:
    """As shares of the depth. Aft the deadrise sets them, and forward they sweep up to the stem."""
    end_z = pattern.stations[-2].keel_z
    heights = []
    run_z = 0.0
    for station in pattern.stations:
        if not station.chine_y:
            heights.append(station.keel_z)
        elif station.chine_rise:
            heights.append(run_z + station.chine_rise * (end_z - run_z))
        else:
            run_z = station.keel_z + rise_per_chine_y * station.chine_y
            heights.append(run_z)
    return heights
