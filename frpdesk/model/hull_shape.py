"""A hull given by its keel, chine and sheer at a few stations, whether measured off a mould or dragged into shape."""

from typing import Annotated

from ..i18n import N_
from .fields import Number, Rows
from .record import Record


def _height(label: str) -> Number:
    return Number(label, "m", -20, 200, 3, N_("Above the baseline."))


def _half_breadth(label: str) -> Number:
    return Number(label, "m", 0, 100, 3, N_("From the centreline."))


class MouldStation(Record):
    x_m: Annotated[float, Number(N_("Position x"), "m", -500, 500, 3, N_("Forward of the aft perpendicular."))] = 0
    keel_z_m: Annotated[float, _height(N_("Keel z"))] = 0
    chine_y_m: Annotated[float, _half_breadth(N_("Chine y"))] = 0
    chine_z_m: Annotated[float, _height(N_("Chine z"))] = 0
    sheer_y_m: Annotated[float, _half_breadth(N_("Sheer y"))] = 0
    sheer_z_m: Annotated[float, _height(N_("Sheer z"))] = 0


class HullShape(Record):
    stations: Annotated[tuple[MouldStation, ...], Rows(N_("Stations"), 60, plain=True)] = ()
