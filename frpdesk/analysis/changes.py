"""What a remedy is made of: a change to the project, in steps from the smallest up."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..model.record import Path

CLOSEST_M = 0.2  # of any two supports


class Change(NamedTuple):
    text: str
    values: dict[Path, Any]


class Lever(NamedTuple):
    steps: int
    change: Callable[[int], Change]  # for a step from 1 to `steps`
    adds: frozenset[str] = frozenset()  # the ids of new members, which a step is too little for while they fail


def centimetres_below(distance_m: float) -> list[float]:
    """In metres, each closer than the last."""
    centimetres = math.ceil(100 * distance_m - 1e-6)
    return [cm / 100 for cm in range(centimetres - 1, round(100 * CLOSEST_M) - 1, -1)]
