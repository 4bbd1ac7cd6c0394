"""Finds the chine, or the turn of the bilge, in a hull's stations, as one unbroken line."""

from collections.abc import Sequence

import numpy as np

from ..trace.column import Floats
from .polyline import at_girths, simplified, turns_deg, up_to_height

HARD_CHINE_DEG = 25  # the least turn of a chine amidships
_LEAST_KNUCKLE_DEG = 4  # towards the bow a chine fades
_ROUNDING = 0.002  # of a section's size: a point that is nearer to a straight line is no corner
# How far from its course a chine is looked for: a share of the midship section's size, and of the way between stations.
_REACH_PER_SIZE, _REACH_PER_STEP = 0.08, 0.4
_BILGE_SHARES = np.linspace(0, 1, 65)
_BILGE_CROWN = 0.8  # the turn of a bilge is the middle of what stands out by this share of the most
_BILGE_SMOOTHING = 0.05  # of the length


def found_chine(sides: Sequence[Floats]) -> Floats:
    """A point on each of the sides, which are x, y and z from the keel to the sheer.

    Of several chines, it is the one that stands out most at the greatest section.
    """
    if all(len(side) == 3 and not side[0, 1] for side in sides):
        return np.array([side[1] for side in sides])
    xs = np.array([side[0, 0] for side in sides])
    outlines = [from_centreline(side) for side in sides]
    greatest = int(np.argmax([np.trapezoid(outline[:, 0], outline[:, 1]) for outline in outlines]))
    corners = corners_of(outlines[greatest])
    boldest = int(np.argmax(_standing_out(corners)))
    if 0 < boldest < len(corners) - 1 and turns_deg(corners)[boldest - 1] >= HARD_CHINE_DEG:
        aftwards = _followed(xs[greatest::-1], outlines[greatest::-1], corners[boldest])
        forwards = _followed(xs[greatest:], outlines[greatest:], corners[boldest])
        return np.column_stack([xs, [*aftwards[:0:-1], *forwards]])
    return np.column_stack([xs, _turn_of_bilge(xs, outlines)])


def from_centreline(side: Floats) -> Floats:
    """Its y and z, with the flat bottom that a first point off the centreline implies."""
    return np.vstack([(0, side[0, 2]), side[:, 1:]])


def corners_of(outline: Floats) -> Floats:
    return simplified(outline, _ROUNDING * _size(outline))


def knuckles_of(outline: Floats, least_turn_deg: float = _LEAST_KNUCKLE_DEG) -> Floats:
    corners = corners_of(outline)
    knuckles: Floats = corners[1:-1][turns_deg(corners) >= least_turn_deg]
    return knuckles


def _size(outline: Floats) -> float:
    return float(np.linalg.norm(np.ptp(outline, axis=0)))


def _standing_out(outline: Floats) -> Floats:
    """Beyond the straight line from the keel to the sheer. It is 1 at the corner of a box."""
    from_keel = outline - outline[0]
    beyond = from_keel[:, 0] * from_keel[-1, 1] - from_keel[:, 1] * from_keel[-1, 0]
    return np.asarray(beyond / (np.ptp(outline, axis=0).prod() or 1))


def _followed(xs: Floats, outlines: Sequence[Floats], start: Floats) -> list[Floats]:
    """From the first station on, each time to the knuckle nearest its course. Where there is none, it holds that."""
    points = [start]
    slope = np.zeros(2)
    for step, outline in zip(abs(np.diff(xs)), outlines[1:], strict=True):
        expected = points[-1] + step * slope
        knuckles = knuckles_of(outline)
        misses = np.linalg.norm(knuckles - expected, axis=1)
        if len(misses) and misses.min() <= _REACH_PER_SIZE * _size(outlines[0]) + _REACH_PER_STEP * step:
            point = knuckles[misses.argmin()]
        else:
            point = up_to_height(outline, expected[1])[-1]
        slope = (point - points[-1]) / (step or 1)
        points.append(point)
    return points


def _turn_of_bilge(xs: Floats, outlines: Sequence[Floats]) -> Floats:
    """A section that is nearly a straight V has no turn of its own, and follows its neighbours."""
    shares, boldness = [], []
    for outline in outlines:
        standing_out = _standing_out(at_girths(outline, _BILGE_SHARES))
        most = max(standing_out.max(), 0)
        crown = np.maximum(standing_out - _BILGE_CROWN * most, 0)
        shares.append(crown @ _BILGE_SHARES / crown.sum() if most > _ROUNDING else 0.5)
        boldness.append(most + _ROUNDING)
    apart = (xs[:, None] - xs) / (_BILGE_SMOOTHING * (np.ptp(xs) or 1))
    weights = np.square(boldness) * np.exp(-(apart**2) / 2)
    smoothed = weights @ shares / weights.sum(axis=1)
    return np.vstack([at_girths(outline, share) for outline, share in zip(outlines, smoothed[:, None], strict=True)])
