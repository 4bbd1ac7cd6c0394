"""Plies, lamination theory, plate factors, section properties and coupon statistics."""

from collections.abc import Iterator

import numpy as np

from ..i18n import N_
from ..laboratory.reduction import laboratory_of
from ..laminate.stock import Stock
from ..laminate.whole import WholeLaminate
from ..model.schedule import parse_schedule
from ..model.storage import typed_boat
from ..model.testing import Series
from ..structure.plate_factors import plate_factors
from ..trace.clause import Basis
from .boats import boat, laminate, rows_in, work
from .case import Case, Origin
from .hull import EXACT
from .sea import steel_box

FISHING_BOAT = Origin(N_("The published 3 GT fishing boat, its slips corrected"), Basis.WORKED_EXAMPLE)
STANDARD = Origin(N_("The examples and tables of ISO 12215-5:2008"), Basis.PUBLISHED)


def _stock(schedule: str) -> Stock:
    return work(boat({"evaluation_level": "EL-b"}, laminates=[laminate("one", schedule)], profiles=[])).boat.stock


def _plies() -> Iterator[Case]:
    fishing = typed_boat("fishing-3gt")
    for code, mm in (("M300", 0.6025), ("M450", 0.9037), ("M600", 1.205), ("WR600", 0.7344), ("WR800", 0.9792)):
        project = fishing.edit({"laminates.0.plies": parse_schedule(code, fishing.materials).plies})
        yield FISHING_BOAT.case(f"{code}: Thickness, mm", mm, work(project).boat.stock.platings.value("h"), 1e-3)
    for code, expected in (
        ("M450", {"sigma_tx": 85, "sigma_cx": 117, "sigma_fx": 152, "tau": 62, "E_x": 6400}),
        ("WR800", {"sigma_ty": 183, "sigma_cy": 144, "sigma_fy": 223, "tau": 76, "E_y": 13_240, "G": 3056}),
    ):
        yield from STANDARD.read(code, _stock(f"2 {code}").skins.table, expected, within=0.51)


def _seven_plies() -> Iterator[Case]:
    """Table H.2, under 346.65 N·mm/mm. It is a strip, so Poisson's effect is left out."""
    whole = WholeLaminate(_stock("M300 + M300 + WR400[500g] + M450 + WR800 + M450 + WR800"), 0)
    along = whole.stresses(np.array([0, 0, 0, -346.65, 0, 0])).along
    names = ["Thickness, mm", "Neutral axis, mm", "Bending stiffness, N·mm"]
    names += [f"Stress in ply {number}, MPa" for number in range(1, 8)]
    yield from STANDARD.cases(
        [f"Seven plies: {one}" for one in names],
        (6.2188, 3.3801, 183_260, 40.921, 32.44, 49.566, 16.13, -18.863, -21.839, -71.095),
        (whole.thickness_mm, whole.neutral_axis_mm, whole.bending_stiffness(0), *along[range(7), abs(along).argmax(1)]),
        5e-3,
    )


def _coupons() -> Iterator[Case]:
    """Each series of the fishing boat, from its loads and its specimens' sizes."""
    specimens = [*rows_in("fishing_tensile.csv"), *rows_in("fishing_flexural.csv")]
    measured = ("width_mm", "thickness_mm", "span_mm", "load_n")
    for row in rows_in("fishing_series.csv"):
        kind, maker, zone = row["series"].split("-")
        test = "tensile" if kind == "T" else "flexural"
        own = [{key: one.get(key) for key in measured} for one in specimens if one["series"] == row["series"]]
        tables = laboratory_of((Series.build({"name": zone, "test": test, "specimens": own}),)).tables
        subject = f"{zone.capitalize()} in {test} test, " + ("other lay-up" if maker == "ALT" else f"yard {maker}")
        expected = {symbol: row[symbol] for symbol in ("mean", "sd")}
        yield from FISHING_BOAT.read(subject, next(one for one in tables if "sd" in one.columns), expected, 1e-3, 0.01)


def cases() -> Iterator[Case]:
    yield from (*_plies(), *_seven_plies(), *_coupons())
    names = (
        f"Clamped panel with sides of 0.4 to 1: Plate factor C_{one}"
        for one in ("1S", "1L", "2", "3", "4", "5", "6", "7", "8")
    )
    expected = (0.74371, 1.3245, 0.06231, 0.68718, 0.93084, 0.71329, 11.496, 12.15, 0.22718)
    yield from EXACT.cases(names, expected, plate_factors(0.4, True), 2e-3, 5e-4)
    properties = {"A": 3200, "I": 2.16, "W_D": 0.72, "z_NA": 3}
    yield from EXACT.read("Box of 10 × 6 m", steel_box().boat.girder.sections, properties, 1e-5)
