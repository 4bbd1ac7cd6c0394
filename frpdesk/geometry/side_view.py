"""Shapes as they are seen from the side. A corner is x + iz, and an outline runs anticlockwise."""

import math
from itertools import pairwise

import numpy as np

from ..model.arrangement import House
from .frames import Stretch
from .mould import Mould
from .surfaces import Measure

SideView = list[complex]


def sheer_at(mould: Mould, x: float) -> float:
    return float(np.interp(x, mould.lines.sheer[:, 0], mould.lines.sheer[:, 2]))


def keel_at(mould: Mould, x: float) -> float:
    return mould.outline(x).keel.imag


def house_side_view(house: House, mould: Mould) -> SideView:
    """It is empty if the roof does not clear the deck."""
    foot = [complex(x, sheer_at(mould, x)) for x in mould.positions_between(house.aft_m, house.fore_m)]
    if house.roof_m <= max(foot[0].imag, foot[-1].imag):
        return []
    set_back_m = (house.roof_m - foot[-1].imag) * math.tan(math.radians(house.rake_deg))
    roof_fore_m = max(house.fore_m - set_back_m, house.aft_m)
    return [*foot, complex(roof_fore_m, house.roof_m), complex(house.aft_m, house.roof_m)]


def hull_side_view(mould: Mould, stretch: Stretch, low_m: float = -math.inf, high_m: float = math.inf) -> SideView:
    positions = mould.positions_between(*stretch)
    keel = [complex(x, keel_at(mould, x)) for x in positions]
    sheer = [complex(x, sheer_at(mould, x)) for x in reversed(positions)]
    return _kept(_kept([*keel, *sheer], low_m, upwards=1), high_m, upwards=-1)


def _edges(outline: SideView) -> list[tuple[complex, complex]]:
    return list(pairwise([*outline, *outline[:1]]))


def _kept(outline: SideView, level_m: float, upwards: int) -> SideView:
    """What lies above a level, or with `upwards` at -1 what lies below it."""
    kept = []
    for start, end in _edges(outline):
        is_start_kept, is_end_kept = (upwards * (corner.imag - level_m) >= 0 for corner in (start, end))
        if is_start_kept:
            kept.append(start)
        if is_start_kept != is_end_kept:
            kept.append(start + (end - start) * (level_m - start.imag) / (end.imag - start.imag))
    return kept


def area_of(outline: SideView) -> Measure:
    area_m2, moment = 0.0, 0j
    for start, end in _edges(outline):
        triangle_m2 = (start.conjugate() * end).imag / 2
        area_m2 += triangle_m2
        moment += triangle_m2 * (start + end) / 3
    return Measure(area_m2, moment.real / area_m2, moment.imag / area_m2) if area_m2 else Measure(0, 0, 0)


def heights_at(outline: SideView, x: float) -> tuple[float, float] | None:
    """Its lowest and its highest there."""
    heights_m = [
        start.imag + (end.imag - start.imag) * (x - start.real) / (end.real - start.real)
        for start, end in _edges(outline)
        if start.real != end.real and min(start.real, end.real) <= x <= max(start.real, end.real)
    ]
    return (min(heights_m), max(heights_m)) if heights_m else None
