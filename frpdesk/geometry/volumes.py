"""How much of a box lies inside one hull, exactly. A half-breadth is from that hull's own centreline."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..hull.solid import Solid, clipped
from .frames import Stretch
from .mould import Mould

LEAST_VOLUME_M3 = 1e-9  # anything less is rounding
_SLABS_KEPT = 128  # each keeps its mould alive


class Volume(NamedTuple):
    """With its centre. A negative one is a hole."""

    m3: float
    x_m: float
    z_m: float

    def times(self, factor: float) -> "Volume":
        return Volume(factor * self.m3, self.x_m, self.z_m)


NO_VOLUME = Volume(0, 0, 0)


class Box(NamedTuple):
    stretch: Stretch
    low_m: float = -math.inf
    high_m: float = math.inf
    port_m: float = -math.inf
    starboard_m: float = math.inf

    def shared_with(self, other: "Box") -> "Box":
        """It is empty if they do not meet."""
        return Box(
            Stretch(max(self.stretch.aft_m, other.stretch.aft_m), min(self.stretch.fore_m, other.stretch.fore_m)),
            max(self.low_m, other.low_m),
            min(self.high_m, other.high_m),
            max(self.port_m, other.port_m),
            min(self.starboard_m, other.starboard_m),
        )

    @property
    def sides_m(self) -> tuple[float, float, float]:
        return self.stretch.length_m, self.starboard_m - self.port_m, self.high_m - self.low_m

    @property
    def is_empty(self) -> bool:
        return min(self.sides_m) <= 0


def summed(volumes: Iterable[Volume]) -> Volume:
    m3 = moment_x = moment_z = 0.0
    for volume in volumes:
        m3 += volume.m3
        moment_x += volume.m3 * volume.x_m
        moment_z += volume.m3 * volume.z_m
    return Volume(m3, moment_x / m3, moment_z / m3) if m3 > LEAST_VOLUME_M3 else NO_VOLUME


@lru_cache(_SLABS_KEPT)
def slab_of(mould: Mould, stretch: Stretch, port_m: float, starboard_m: float) -> Solid | None:
    """The hull between upright planes. They need no caps, since `Solid.upright` takes nothing from an upright face."""
    triangles = mould.lines.hull.triangles
    for axis, limit_m, outwards in (
        (0, stretch.aft_m, -1),
        (0, stretch.fore_m, 1),
        (1, port_m, -1),
        (1, starboard_m, 1),
    ):
        if math.isfinite(limit_m):
            triangles = clipped(triangles, outwards * (triangles[:, :, axis] - limit_m))
    return Solid(triangles) if len(triangles) else None


def layers_of(slab: Solid | None, levels_m: Sequence[float]) -> list[Volume]:
    """Between each level and the next."""
    if slab is None:
        return [NO_VOLUME] * (len(levels_m) - 1)
    below = slab.upright(np.clip(levels_m, slab.low[2] - 1, slab.high[2] + 1))
    totals = [
        Volume(m3, x, z) if m3 > LEAST_VOLUME_M3 else NO_VOLUME
        for m3, (x, _y, z) in zip(below.volume.tolist(), below.centre.tolist(), strict=True)
    ]
    return [summed([upper, lower.times(-1)]) for lower, upper in pairwise(totals)]


@lru_cache(2 * _SLABS_KEPT)
def inboard(mould: Mould, box: Box) -> Volume:
    if box.is_empty:
        return NO_VOLUME
    return layers_of(slab_of(mould, box.stretch, box.port_m, box.starboard_m), [box.low_m, box.high_m])[0]
