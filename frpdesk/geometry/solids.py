"""Triangles to look at: boxes, bars and lofted sheets, and openings in them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..hull.solid import clipped
from ..trace.column import Floats
from .surfaces import Corner

Places = NDArray[np.complex128]  # y + iz
ALONG_THE_BOAT = np.array([1.0, 0, 0])
UP = np.array([0, 0, 1.0])


class Box(NamedTuple):
    low: Corner
    high: Corner

    @classmethod
    def about(cls, centre: Corner, size: Corner) -> "Box":
        (x, y, z), (length, breadth, height) = centre, size
        return cls((x - length / 2, y - breadth / 2, z - height / 2), (x + length / 2, y + breadth / 2, z + height / 2))

    @property
    def triangles(self) -> Floats:
        (aft, port, bottom), (fore, starboard, top) = self
        ring = [(port, bottom), (starboard, bottom), (starboard, top), (port, top), (port, bottom)]
        return tube(np.array([[(x, y, z) for y, z in ring] for x in (aft, fore)]))


def in_space(x: float | Floats, places: Places) -> Floats:
    return np.stack(np.broadcast_arrays(x, places.real, places.imag), axis=-1)


def sheet(grid: Floats) -> Floats:
    """Through rows of as many corners."""
    first, second, third, fourth = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    halves = [np.stack([first, second, third], axis=2), np.stack([first, third, fourth], axis=2)]
    return np.concatenate(halves).reshape(-1, 3, 3)


def tube(rings: Floats) -> Floats:
    """A sheet whose first and last rows are closed as its ends. Each must be convex."""
    ends = [(ring[0], start, end) for ring in (rings[0], rings[-1]) for start, end in pairwise(ring[1:])]
    return np.concatenate([sheet(rings), np.array(ends).reshape(-1, 3, 3)])


def bar(feet: Floats, across: Floats, up: Floats, profile: Sequence[Sequence[complex]]) -> Floats:
    """A profile carried along some feet. Its lines are in metres, across the plating and up from it."""
    pieces = []
    for line in profile:
        is_hollow = len(line) > 3  # a top hat, which is closed at its base
        corners = np.array([*line, line[0]] if is_hollow else line)[None, :, None]
        rings = feet[:, None] + corners.real * across.reshape(-1, 1, 3) + corners.imag * up.reshape(-1, 1, 3)
        pieces.append(tube(rings) if is_hollow else sheet(rings))
    return np.concatenate(pieces)


def lofted(aft_m: float, aft_line: Places, fore_m: float, fore_line: Places) -> Floats:
    """Between two sections' lines. It has the corners of both, so that it meets its neighbours exactly."""
    lines = (aft_line, fore_line)
    shares = [_shares_of_girth(line) for line in lines]
    wanted = np.unique(np.concatenate(shares))
    aft, fore = (np.interp(wanted, known, line) for known, line in zip(shares, lines, strict=True))
    return sheet(np.array([in_space(aft_m, aft), in_space(fore_m, fore)]))


def _shares_of_girth(line: Places) -> Floats:
    girths: Floats = np.concatenate([[0], np.cumsum(abs(np.diff(line)))])
    return girths / girths[-1] if girths[-1] else np.linspace(0, 1, len(line))


def split(triangles: Floats, axis: int, level: float) -> tuple[Floats, Floats]:
    """Below a plane and above it. What lies in the plane counts as above."""
    heights = triangles[:, :, axis] - level
    is_above = heights.min(axis=1) >= 0
    is_below = (heights.max(axis=1) <= 0) & ~is_above
    crossed = ~(is_above | is_below)
    if not crossed.any():
        return triangles[is_below], triangles[is_above]
    below = np.concatenate([triangles[is_below], clipped(triangles[crossed], heights[crossed])])
    above = np.concatenate([triangles[is_above], clipped(triangles[crossed], -heights[crossed])])
    return below, above


def parted_by(triangles: Floats, box: Box) -> tuple[Floats, Floats]:
    """What lies outside the box, and what lies in it."""
    corners = triangles.reshape(-1, 3)
    if not len(corners) or (corners.min(axis=0) > box.high).any() or (corners.max(axis=0) < box.low).any():
        return triangles, triangles[:0]
    outside, inside = [], triangles
    for axis in range(3):
        below, inside = split(inside, axis, box.low[axis])
        inside, above = split(inside, axis, box.high[axis])
        outside += [below, above]
    return np.concatenate(outside), inside
