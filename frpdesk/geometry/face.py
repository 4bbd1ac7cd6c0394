"""One flat stretch of a member, with its stiffeners."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..model.structure import Member
from ..trace.column import Floats
from .frames import Stretch
from .surfaces import Corner, Measure, measure_of

Line = tuple[Corner, Corner]


@dataclass(frozen=True, eq=False)
class Face:
    """Lengths are in metres. Its stiffeners run along its `span`, and a girder crosses them at their middle."""

    key: str  # tells it from the member's other faces, in any language
    place: str  # the same for a reader; empty if it is the only one
    triangles: Floats  # of all its copies, in the boat's axes
    stretch: Stretch
    z_low: float
    z_high: float
    slope_deg: float
    span: float
    spacing: float  # between its stiffeners, or else between its edges
    girder_span: float
    fibres_follow_span: bool  # whether the laminate's 0° direction does
    is_stiffened: bool = False
    stiffeners: Sequence[Line] = ()  # one that it shares with the next face is listed in only one of them
    girders: Sequence[Line] = ()
    free_edge: bool = False

    @cached_property
    def measure(self) -> Measure:
        return measure_of(self.triangles)


def stiffener_offsets(breadth_m: float, spacing_m: float) -> list[float]:
    """From the middle, and as few as leave no panel wider than the spacing."""
    count = math.ceil(breadth_m / spacing_m - 1e-9) - 1
    return [spacing_m * (place - (count - 1) / 2) for place in range(count)]


def panel_width(member: Member, breadth_m: float, frame_spacing_m: float | None) -> float:
    """Stiffeners divide a face only once they have a profile."""
    spacing_m = member.spacing_m or frame_spacing_m
    return min(spacing_m, breadth_m) if member.stiffener and spacing_m else breadth_m
