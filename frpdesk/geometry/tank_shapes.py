"""Tanks against the hull: what a built-in one really holds, and how far a loose one sticks out."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..hull.tanks import CutTank
from ..model.hull import Tank
from .boat import AT_THE_SAME_PLACE_M
from .frames import Stretch
from .mould import Mould
from .side_view import keel_at
from .volumes import LEAST_VOLUME_M3, Box, inboard, slab_of

_HALVINGS = 40  # of the tank's height, to find the level of its liquid
_JUST_UNDER_M = 1e-7


class Reach(NamedTuple):
    """Of a tank's side or bottom, against the room that the hull has for it."""

    x_m: float
    needed_m: float
    room_m: float


def stretch_of(tank: Tank) -> Stretch:
    return Stretch(tank.x_m - tank.length_m / 2, tank.x_m + tank.length_m / 2)


def box_of(tank: Tank, mould: Mould) -> Box:
    """Of the starboard one of a pair, in the axes of the starboard hull."""
    middle_m, half_m = tank.y_m - mould.centres_m[-1], tank.breadth_m / 2
    return Box(stretch_of(tank), tank.z_m, tank.z_m + tank.height_m, middle_m - half_m, middle_m + half_m)


@lru_cache(maxsize=32)  # each keeps its mould alive
def cut_by_the_hull(tank: Tank, mould: Mould) -> CutTank | None:
    """None if no part of it is inboard."""
    box = box_of(tank, mould)
    whole = inboard(mould, box)
    slab = slab_of(mould, box.stretch, box.port_m, box.starboard_m)
    if slab is None or whole.m3 <= LEAST_VOLUME_M3:
        return None

    full_m3 = slab.upright(box.low_m).volume[0] + whole.m3 * tank.usable_pct / 100
    low_m, high_m = box.low_m, min(box.high_m, float(slab.high[2]))
    for _halving in range(_HALVINGS):
        level_m = (low_m + high_m) / 2
        if slab.upright(level_m).volume[0] < full_m3:
            low_m = level_m
        else:
            high_m = level_m
    liquid = inboard(mould, box._replace(high_m=high_m))
    centre = liquid if liquid.m3 else whole

    # The surface changes its shape only where it passes a corner of the hull.
    corners_m = np.unique(slab.triangles[:, :, 2].round(4))
    levels_m = [box.low_m, *corners_m[(corners_m > box.low_m) & (corners_m < box.high_m)], box.high_m]
    surface = slab.upright(np.maximum(np.array(levels_m) - _JUST_UNDER_M, box.low_m + _JUST_UNDER_M))
    inertias_m4 = surface.inertia[:, 1, 1]
    if tank.connected:
        inertias_m4 = inertias_m4 + surface.area * (surface.flotation[:, 1] + mould.centres_m[-1]) ** 2
    return CutTank.model_construct(
        **dict(tank),
        inboard_m3=whole.m3,
        centre_x_m=centre.x_m,
        centre_z_m=centre.z_m,
        surface_m4=float(inertias_m4.max()),
    )


def inboard_share(tank: Tank, mould: Mould) -> float:
    box = box_of(tank, mould)
    return inboard(mould, box).m3 / math.prod(box.sides_m)


def lowest_reach(tank: Tank, mould: Mould) -> Reach:
    """Its bottom against the keel, where that is highest."""
    x = max(mould.positions_between(*stretch_of(tank)), key=lambda x: keel_at(mould, x))
    return Reach(x, tank.z_m, keel_at(mould, x))


def widest_reach(tank: Tank, mould: Mould, wet_deck_m: float | None) -> Reach:
    """Its side against the shell, where the fit is tightest. One that stands on deck has the deck's breadth."""
    box = box_of(tank, mould)
    is_over_the_tunnel = wet_deck_m is not None and tank.z_m > wet_deck_m - AT_THE_SAME_PLACE_M
    needed_m = max(box.starboard_m, -math.inf if is_over_the_tunnel else -box.port_m)
    reaches = (
        Reach(x, needed_m, mould.outline(x).half_breadth(z))
        for x in mould.positions_between(*box.stretch)
        # A bottom that is typed to the centimetre may dip into a flat floor.
        for z in (box.low_m + AT_THE_SAME_PLACE_M, box.high_m)
    )
    return min(reaches, key=lambda reach: reach.room_m)
