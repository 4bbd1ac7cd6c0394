"""Where a body floats at any heel, free to trim, and the lever that rights it."""

from typing import NamedTuple

import numpy as np

from ..trace.column import Floats, Mask
from .solid import Solid

_SETTLED = 1e-5  # of the body's size; what is left is allowed for to first order
_MOST_STEPS = 60
_STEEPEST_STEP = 0.08


class Floating(NamedTuple):
    """At each heel, with y positive on the low side. The water's surface is normal · p = level."""

    heel_deg: Floats
    trim: Floats  # in radians, bow down
    level: Floats
    gz: Floats
    gm: Floats
    settled: Mask

    @property
    def normals(self) -> Floats:
        return _axes(np.radians(self.heel_deg), self.trim)[0]

    def clearance(self, points: Floats) -> Floats:
        """Of the lowest of the points above the water."""
        lowest: Floats = (self.normals @ points.T).min(axis=1, initial=np.inf) - self.level
        return lowest

    def draught_at(self, x: float) -> float:
        """At the first heel, which is upright."""
        return float((self.level[0] + x * np.sin(self.trim[0])) / np.cos(self.trim[0]))


def _axes(heel: Floats, trim: Floats) -> tuple[Floats, Floats, Floats]:
    """Up, level forward and level across, in the boat's own axes."""
    zero = np.zeros_like(heel)
    upward = np.column_stack([zero, -np.sin(heel), np.cos(heel)])
    along, cos, sin = np.array([1, 0, 0]), np.cos(trim)[:, None], np.sin(trim)[:, None]
    return cos * upward - sin * along, cos * along + sin * upward, np.column_stack([zero, np.cos(heel), np.sin(heel)])


def level_draught(solid: Solid, volume: float) -> float:
    low, high = solid.low[2], solid.high[2]
    level = (low + high) / 2
    for _step in range(_MOST_STEPS):
        wet = solid.upright(level)
        excess = wet.volume[0] - volume
        if abs(excess) < 1e-10 * volume:
            break
        low, high = (low, level) if excess > 0 else (level, high)
        level -= excess / wet.area[0]
        level = level if low < level < high else (low + high) / 2
    return float(level)


def floating(solid: Solid, volume: float, gravity: Floats, heel_deg: Floats) -> Floating:
    """`volume` must be less than the body's. Many heels start from the answers at a few of them."""
    if len(heel_deg) > 20:
        few = floating(solid, volume, gravity, np.linspace(heel_deg[0], heel_deg[-1], 13))
        trim, level = (np.interp(heel_deg, few.heel_deg, own) for own in (few.trim, few.level))
    else:
        trim, middle = np.zeros(len(heel_deg)), (solid.low + solid.high) / 2
        middle[2] = level_draught(solid, volume)
        level = _axes(np.radians(heel_deg), trim)[0] @ middle
    return _settle(
        solid, volume, gravity, Floating(heel_deg, trim, level, 0 * trim, 0 * trim, np.zeros(len(trim), bool))
    )


def _settle(solid: Solid, volume: float, gravity: Floats, state: Floating) -> Floating:
    """Newton's method on sinkage and trim, whose derivatives are the waterplane's own properties."""
    size, heel = solid.high - solid.low, np.radians(state.heel_deg)
    for step in range(_MOST_STEPS):
        rows = np.flatnonzero(~state.settled)
        if not len(rows):
            break
        up, forward, across = _axes(heel[rows], state.trim[rows])
        wet = solid.below(up, state.level[rows])
        reach = size[2] / (3 + step // 4)  # shrinking, so that it cannot swing for ever
        sinkage = np.clip((volume - wet.volume) / wet.area, -reach, reach)
        cut = wet.area > 1e-9
        layer = np.where(cut, sinkage * wet.area, 0)[:, None]
        held = np.maximum(wet.volume[:, None] + layer, 1e-9 * volume)
        buoyancy = (wet.volume[:, None] * wet.centre + layer * wet.flotation) / held - gravity
        rise = (buoyancy * up).sum(axis=1)
        stiffness = np.maximum(wet.second_moment(forward) / held[:, 0] + rise, 0.01 * size[0])
        turn = np.clip(-(buoyancy * forward).sum(axis=1) / stiffness, -_STEEPEST_STEP, _STEEPEST_STEP)
        turn = np.where(cut & (abs(sinkage) < reach), turn, 0)
        coupling = np.einsum("ki,kij,kj->k", across, wet.inertia, forward) / volume
        state.gz[rows] = (buoyancy * across).sum(axis=1) + turn * coupling
        state.gm[rows] = wet.second_moment(across) / volume + rise
        state.trim[rows] = np.clip(state.trim[rows] + turn, -1, 1)
        pivot = np.where(cut[:, None], wet.flotation, state.level[rows, None] * up) + sinkage[:, None] * up
        state.level[rows] = (_axes(heel[rows], state.trim[rows])[0] * pivot).sum(axis=1)
        state.settled[rows] = np.maximum(abs(sinkage), abs(turn) * size[0] / 10) < _SETTLED * size[2]
    return state
