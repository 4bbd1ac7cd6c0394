"""A panel's girth as it is cut from the hull, reduced to the corners that a mesh needs. A place is y + iz."""

import cmath
from itertools import pairwise

_FLAT_WITHIN_M = 0.002
_WIDEST_CHINE_FLAT_M = 0.15


def faired(line: list[complex]) -> list[complex]:
    """A narrow chine flat is taken into the panel beside it, since no frame could follow it."""
    corners = _corners_of(line)
    kept = [corners[0]]
    for corner, following in pairwise(corners[1:]):
        turns_outwards = cmath.phase((following - corner) / (corner - kept[-1])) < 0
        is_by_an_edge = min(abs(corner - line[0]), abs(corner - line[-1])) < _WIDEST_CHINE_FLAT_M
        if not (turns_outwards and is_by_an_edge):
            kept.append(corner)
    return [*kept, corners[-1]]


def _corners_of(line: list[complex]) -> list[complex]:
    """Splits it at the point furthest from its chord, until each part is flat."""
    start, end = line[0], line[-1]
    direction = (end - start) / abs(end - start) if end != start else 1
    distances_m = [abs(((point - start) / direction).imag) for point in line]
    if max(distances_m) <= _FLAT_WITHIN_M:
        return [start, end]
    furthest = distances_m.index(max(distances_m))
    return _corners_of(line[: furthest + 1])[:-1] + _corners_of(line[furthest:])
