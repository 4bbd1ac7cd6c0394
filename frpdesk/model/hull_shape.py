"""A hull given by its keel, chine and sheer at a few stations, whether measured off a mould or dragged into shape."""

from typing import Annotated

from ..i18n import N_
from .fields import Number, Rows
from .record import Record


def _height(label: str) -> Number:
    return Number(label, "m", -20, 200, 3, N_("Above the baseline."))


def _half_breadth(label: str) -> Number:
    return Number(label, "m", 0, 100, 3, N_("From the centreline."))


def _bulge(label: str, help: str) -> Number:
    return Number(label, "%", 0, 20, 0, help)


_X = Number(N_("Position x"), "m", -500, 500, 3, N_("Forward of the aft perpendicular."))


class MouldStation(Record):
    """Of a round bilge, the chine is its turn. Where the chine has ended on the stem, its y is 0."""

    x_m: Annotated[float, _X] = 0
    keel_z_m: Annotated[float, _height(N_("Keel z"))] = 0
    chine_y_m: Annotated[float, _half_breadth(N_("Chine y"))] = 0
    chine_z_m: Annotated[float, _height(N_("Chine z"))] = 0
    sheer_y_m: Annotated[float, _half_breadth(N_("Sheer y"))] = 0
    sheer_z_m: Annotated[float, _height(N_("Sheer z"))] = 0


class HullShape(Record):
    stations: Annotated[tuple[MouldStation, ...], Rows(N_("Stations"), 60, plain=True)] = ()
    chine_flat_m: Annotated[
        float, Number(N_("Chine flat"), "m", 0, 5, 3, N_("Its width, inboard of the chine. It narrows to the stem."))
    ] = 0
    convexity_pct: Annotated[float, _bulge(N_("Convex bottom"), N_("Forward. At 0 the sections are straight."))] = 0
    flare_pct: Annotated[float, _bulge(N_("Hollow flare"), N_("Of the side, forward. At 0 it is straight."))] = 0


class LineCorrection(Record):
    """Where the chine or the sheer of a hull's offsets really is. Each is faired through its corrections."""

    x_m: Annotated[float, _X] = 0
    chine_z_m: Annotated[float | None, _height(N_("Chine z"))] = None
    sheer_z_m: Annotated[float | None, _height(N_("Sheer z"))] = None
