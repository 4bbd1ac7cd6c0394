"""A fair hull through the keel, chine and sheer at a few stations. A position in a section is y + iz."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model.hull import HullForm
from ..model.hull_shape import HullShape, MouldStation
from ..trace.column import Floats
from .fair_curve import fair_curve
from .mould_stations import checked_stations

Positions = NDArray[np.complex128]

_SPANS = 28  # between the stations of the faired hull
_BOW_CROWDING = 0.4  # the share of them that are added towards the bow, where the lines bend most
_STRAIGHT_RUN = 0.3  # of the length: so far from aft the bottom and the side are straight in section
_PANEL_STEPS = 3  # across a convex bottom or a hollow side
_BILGE_STEPS = 5  # on each side of the turn of a round bilge
_BILGE_REACH = 0.4  # of its tangent. At 0.5 the bottom could leave the keel level.


class FairLines(NamedTuple):
    """The named lines, at each of some positions."""

    xs: Floats
    keel: Positions
    chine: Positions
    sheer: Positions


class FairHull(NamedTuple):
    """As x, y and z."""

    stations: list[Floats]
    chine: Floats


def faired(shape: HullShape, form: HullForm) -> FairHull:
    """Raises InputError."""
    measured = checked_stations(shape.stations)
    lines = fair_lines(measured, _positions([station.x_m for station in measured]))
    sections = _chined_sections(lines, shape) if form is HullForm.HARD_CHINE else _round_sections(lines)
    stations = [_in_space(x, section) for x, section in zip(lines.xs, sections.T, strict=True)]
    return FairHull(stations, _in_space(lines.xs, lines.chine))


def fair_lines(measured: list[MouldStation], xs: Floats) -> FairLines:
    """Of stations that have been checked. Beyond its ends, the chine is the stem or the sternpost."""

    def curve(stations: list[MouldStation], field: str) -> Floats:
        known_xs = np.array([station.x_m for station in stations])
        return fair_curve(known_xs, np.array([getattr(station, field) for station in stations]), xs)

    with_chine = [index for index, station in enumerate(measured) if station.chine_y_m]
    chined = measured[max(with_chine[0] - 1, 0) : with_chine[-1] + 2]
    is_chined = (chined[0].x_m <= xs) & (xs <= chined[-1].x_m)

    sheer_z = curve(measured, "sheer_z_m")
    keel_z = np.minimum(curve(measured, "keel_z_m"), sheer_z)
    chine_z = np.clip(curve(chined, "chine_z_m"), keel_z, sheer_z)
    chine = np.where(is_chined, curve(chined, "chine_y_m") + 1j * chine_z, 1j * keel_z)
    return FairLines(xs, 1j * keel_z, chine, curve(measured, "sheer_y_m") + 1j * sheer_z)


def _positions(measured_xs: list[float]) -> Floats:
    """The measured stations, and enough between them to follow the curves."""
    along = (np.array(measured_xs) - measured_xs[0]) / (measured_xs[-1] - measured_xs[0])
    spans_so_far = _SPANS * ((1 - _BOW_CROWDING) * along + _BOW_CROWDING * along**4)
    counts = np.maximum(np.diff(spans_so_far).round(), 1)
    runs = [
        np.linspace(aft, fore, int(count), endpoint=False)
        for (aft, fore), count in zip(pairwise(measured_xs), counts, strict=True)
    ]
    return np.append(np.concatenate(runs), measured_xs[-1])


def _in_space(xs: Floats | float, positions: Positions) -> Floats:
    return np.column_stack([np.broadcast_to(xs, positions.shape), positions.real, positions.imag])


def _chined_sections(lines: FairLines, shape: HullShape) -> Positions:
    """A row for each point from the keel up, and a column for each station."""
    along = (lines.xs - lines.xs[0]) / (lines.xs[-1] - lines.xs[0])
    forwardness = np.sin(np.pi / 2 * np.clip((along - _STRAIGHT_RUN) / (1 - _STRAIGHT_RUN), 0, 1)) ** 2
    flat_share = min(shape.chine_flat_m / lines.chine.real.max(), 0.5)  # so that it narrows with the chine
    bottom_edge = lines.chine - flat_share * lines.chine.real
    bottom = _bowed(lines.keel, bottom_edge, forwardness * shape.convexity_pct / 100)
    side = _bowed(lines.chine, lines.sheer, -forwardness * shape.flare_pct / 100)
    return np.vstack([bottom if flat_share else bottom[:-1], side])


def _bowed(low: Positions, high: Positions, bulge: Floats) -> Positions:
    """From one line to the other, bulging outwards and downwards by a share of the breadth and height between them."""
    steps = np.linspace(0, 1, _PANEL_STEPS + 1 if bulge.any() else 2)[:, None]
    straight = (1 - steps) * low + steps * high
    return np.asarray(straight + 4 * steps * (1 - steps) * bulge * np.conj(high - low))


def _round_sections(lines: FairLines) -> Positions:
    """Two parabolas that meet smoothly at the turn of the bilge, and stay within the three measured points."""
    below = lines.chine - lines.keel
    above = lines.sheer - lines.chine
    tangent = _harmonic_mean(below.real, above.real) + 1j * _harmonic_mean(below.imag, above.imag)
    bottom = _parabola(lines.keel, lines.chine - _BILGE_REACH * tangent, lines.chine)
    side = _parabola(lines.chine, lines.chine + _BILGE_REACH * tangent, lines.sheer)
    return np.vstack([bottom[:-1], side])


def _harmonic_mean(first: Floats, second: Floats) -> Floats:
    """Nothing unless both are positive."""
    both = (first > 0) & (second > 0)
    return np.asarray(np.divide(2 * first * second, first + second, out=np.zeros(len(first)), where=both))


def _parabola(start: Positions, control: Positions, end: Positions) -> Positions:
    steps = np.linspace(0, 1, _BILGE_STEPS + 1)[:, None]
    return np.asarray((1 - steps) ** 2 * start + 2 * steps * (1 - steps) * control + steps**2 * end)
