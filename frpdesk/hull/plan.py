"""The three views of a lines plan, as straight segments in metres."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..trace.column import Floats
from .lines import Lines
from .solid import cut

_WATERLINES, _BUTTOCKS = 6, 3
_MOST_STATIONS = 31


class View(NamedTuple):
    """Each is n × 2 × 2."""

    edges: Floats  # the keel, chines, sheer and ends
    cuts: Floats
    grid: Floats


class Plan(NamedTuple):
    profile: View
    half_breadth: View
    body: View  # the after body on the left


def _segments(points: Floats) -> Floats:
    return np.stack([points[:-1], points[1:]], axis=1)


def edges_of(lines: Lines) -> Floats:
    """In three dimensions, on the side where y is positive."""
    runs = [lines.keel, lines.sheer, lines.stations[0], lines.stations[-1]]
    found = [_segments(run) for run in runs]
    if lines.alike and len(lines.stations[0]) <= 6:  # few points to a station are chines
        found += [_segments(run) for run in np.array(lines.stations).transpose(1, 0, 2)[1:-1]]
    elif lines.has_a_hard_chine:
        found.append(_segments(lines.chine))
    return np.concatenate(found)


def _rules(levels: Floats, start: float, end: float, upright: bool = False) -> Floats:
    ends = np.array([[(start, level), (end, level)] for level in levels])
    return ends[:, :, ::-1] if upright else ends


@lru_cache(maxsize=2)
def plan_of(lines: Lines) -> Plan:
    low, high = lines.hull.low, lines.hull.high
    heights = np.linspace(max(low[2], 0), lines.gunwale[:, 2].min(), _WATERLINES + 2)[1:-1]
    buttocks = np.linspace(0, high[1], _BUTTOCKS + 2)[1:-1]
    shown = [
        lines.stations[at]
        for at in np.unique(np.linspace(0, len(lines.stations) - 1, _MOST_STATIONS).round().astype(int))
    ]
    xs, edges = np.array([own[0, 0] for own in shown]), edges_of(lines)

    def cuts(axis: int, levels: Floats) -> Floats:
        return np.concatenate([cut(lines.shell, axis, level) for level in levels])

    def from_ahead(segments: Floats) -> Floats:
        return np.stack([body_side(lines, segments[:, :1, 0]) * segments[:, :, 1], segments[:, :, 2]], axis=2)

    body_grid = [_rules(np.append(heights, 0), -high[1], high[1])]
    body_grid.append(_rules(np.array([*-buttocks, 0, *buttocks]), low[2], high[2], True))
    return Plan(
        View(
            edges[:, :, ::2],
            cuts(1, buttocks)[:, :, ::2],
            np.concatenate([_rules(np.append(heights, 0), low[0], high[0]), _rules(xs, low[2], high[2], True)]),
        ),
        View(
            edges[:, :, :2],
            cuts(2, heights)[:, :, :2],
            np.concatenate([_rules(np.append(buttocks, 0), low[0], high[0]), _rules(xs, 0, high[1], True)]),
        ),
        View(
            from_ahead(edges), from_ahead(np.concatenate([_segments(own) for own in shown])), np.concatenate(body_grid)
        ),
    )


def body_side(lines: Lines, xs: Floats) -> Floats:
    return np.where(xs < (lines.hull.low[0] + lines.hull.high[0]) / 2, -1.0, 1.0)
