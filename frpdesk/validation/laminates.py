"""Plies, lamination theory, plate factors, section properties and coupon statistics."""

from collections.abc import Iterator

import numpy as np

from ..i18n import N_
from ..laboratory.reduction import laboratory_of
from ..laminate.stock import Stock
from ..laminate.whole import WholeLaminate
from ..model.schedule import parse_schedule
from ..model.storage import load
from ..model.testing import Series
from ..structure.plate_factors import plate_factors
from ..trace.clause import Basis
from .boats import boat, laminate, work
from .case import Case, Origin
from .hull import EXACT
from .sea import steel_box

FISHING_BOAT = Origin(N_("The published 3 GT fishing boat, its slips corrected"), Basis.WORKED_EXAMPLE)
STANDARD = Origin(N_("The examples and tables of ISO 12215-5:2008"), Basis.PUBLISHED)


def _stock(schedule: str) -> Stock:
    return work(boat({"evaluation_level": "EL-b"}, laminates=[laminate("one", schedule)], profiles=[])).boat.stock


def _plies() -> Iterator[Case]:
    fishing = load("example:fishing-3gt")
    for code, mm in (("M300", 0.6025), ("M450", 0.9037), ("M600", 1.205), ("WR600", 0.7344), ("WR800", 0.9792)):
        project = fishing.edit({"laminates.0.plies": parse_schedule(code, fishing.materials).plies})
        yield FISHING_BOAT.case(f"{code}, t", mm, work(project).boat.stock.platings.value("h"), 1e-3)
    for code, expected in (
        ("M450", {"sigma_tx": 85, "sigma_cx": 117, "sigma_fx": 152, "tau": 62, "E_x": 6400}),
        ("WR800", {"sigma_ty": 183, "sigma_cy": 144, "sigma_fy": 223, "tau": 76, "E_y": 13_240, "G": 3056}),
    ):
        found = _stock(f"2 {code}").skins.table
        for symbol, value in expected.items():
            yield STANDARD.case(f"{code}, {symbol}", value, found.value(symbol), within=0.51)


def _seven_plies() -> Iterator[Case]:
    """Table H.2, under 346.65 N·mm/mm. It is a strip, so Poisson's effect is left out."""
    whole = WholeLaminate(_stock("M300 + M300 + WR400[500g] + M450 + WR800 + M450 + WR800"), 0)
    along = whole.stresses(np.array([0, 0, 0, -346.65, 0, 0])).along
    yield from STANDARD.cases(
        [f"Seven plies, {one}" for one in ("t", "z_NA", "EI", *(f"sigma {number}" for number in range(1, 8)))],
        (6.2188, 3.3801, 183_260, 40.921, 32.44, 49.566, 16.13, -18.863, -21.839, -71.095),
        (whole.thickness_mm, whole.neutral_axis_mm, whole.bending_stiffness(0), *along[range(7), abs(along).argmax(1)]),
        5e-3,
    )


def _coupons() -> Iterator[Case]:
    specimens = [{"width_mm": 25, "thickness_mm": 4, "load_n": peak} for peak in (8593.75, 13_559.02, 19_442.9)]
    (table,) = (
        one
        for one in laboratory_of((Series.build({"name": "Side", "specimens": specimens}),)).tables
        if "sd" in one.columns
    )
    for symbol, expected in (("mean", 138.65), ("sd", 54.31)):
        yield FISHING_BOAT.case(f"Side in tension, {symbol}", expected, table.value(symbol), 1e-3)


def cases() -> Iterator[Case]:
    yield from (*_plies(), *_seven_plies(), *_coupons())
    names = (f"Clamped panel of 0.4, C{one}" for one in ("1S", "1L", "2", "3", "4", "5", "6", "7", "8"))
    expected = (0.74371, 1.3245, 0.06231, 0.68718, 0.93084, 0.71329, 11.496, 12.15, 0.22718)
    yield from EXACT.cases(names, expected, plate_factors(0.4, True), 2e-3, 5e-4)
    box = steel_box().boat.girder.sections
    for symbol, value in (("A", 3200), ("I", 2.16), ("W_D", 0.72), ("z_NA", 3)):
        yield EXACT.case(f"Box of 10 × 6 m, {symbol}", value, box.value(symbol), 1e-5)
