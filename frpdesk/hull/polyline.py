"""A section's outline as a row of points, each a y and a z, from the keel upwards."""

import numpy as np

from ..trace.column import Floats


def simplified(points: Floats, tolerance: float) -> Floats:
    """Douglas and Peucker's method, which keeps corners."""
    line, kept, spans = points[:, 0] + 1j * points[:, 1], {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        chord, reach = line[last] - line[first], line[first : last + 1] - line[first]
        away = abs(reach - chord * np.clip((reach / chord).real, 0, 1)) if chord else abs(reach)
        if away.max() > tolerance:
            kept.add(farthest := first + int(away.argmax()))
            spans += [(first, farthest), (farthest, last)]
    return points[sorted(kept)]


def turns_deg(points: Floats) -> Floats:
    """At each point but the ends. A turn is positive where the outline is convex."""
    steps = np.diff(points[:, 0] + 1j * points[:, 1])
    return np.asarray(np.angle(steps[1:] * steps[:-1].conj(), deg=True))


def at_girths(points: Floats, shares: Floats) -> Floats:
    """The points at these shares of the whole girth."""
    girths = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    return np.column_stack([np.interp(shares * girths[-1], girths, column) for column in points.T])


def up_to_height(points: Floats, z: float) -> Floats:
    """As far as where it first rises beyond that height. Of an outline that starts higher, its first point."""
    higher = np.flatnonzero(points[:, 1] > z)
    if not len(higher):
        return points
    if higher[0] == 0:
        return points[:1]
    below, above = points[higher[0] - 1], points[higher[0]]
    crossing = below + (above - below) * (z - below[1]) / (above[1] - below[1])
    return np.vstack([points[: higher[0]], crossing])
