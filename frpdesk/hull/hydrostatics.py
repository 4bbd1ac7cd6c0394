"""Upright, on an even keel: the table, the sectional areas and the Bonjean curves."""

import math
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..i18n import N_, _
from ..model.hull import Hull
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Floats, Origin
from ..trace.table import Table, Topic
from .lines import Lines
from .solid import Solid, cut, section_below

HYDROSTATICS = Reference(N_("Hydrostatics"), Basis.THEORY)
INTEGRATED = HYDROSTATICS.noting(N_("Exact integrals over the hull's surface, which is straight between offsets."))
DRAUGHT = Heading(N_("Draught"), "T", "m", 3)
_ALONG, _ACROSS = np.eye(3)[:2]
_HEADINGS = {
    "volume_m3": Heading(N_("Volume"), "vol", "m³", 3),
    "lcb_m": Heading(N_("LCB"), "LCB", "m", 3),
    "kb_m": Heading(N_("KB"), "KB", "m", 3),
    "awp_m2": Heading(N_("Waterplane"), "A_w", "m²"),
    "lcf_m": Heading(N_("LCF"), "LCF", "m", 3),
    "bmt_m": Heading(N_("BM transverse"), "BM_t", "m", 3),
    "bml_m": Heading(N_("BM longitudinal"), "BM_l", "m"),
    "wetted_m2": Heading(N_("Wetted area"), "S", "m²"),
}
SYMBOLS = {key: heading.symbol for key, heading in _HEADINGS.items()}
_MOST_DRAUGHTS = 16
_DRAUGHT_STEPS_M = (0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 5, 20)
_STATIONS = 21


def upright(solid: Solid, draughts: Floats | float) -> dict[str, Floats]:
    """The wetted area includes an immersed transom."""
    wet = solid.upright(draughts)
    radii = (wet.second_moment(axis) / wet.volume for axis in (_ACROSS, _ALONG))
    values = (wet.volume, wet.centre[:, 0], wet.centre[:, 2], wet.area, wet.flotation[:, 0], *radii, wet.wetted)
    return dict(zip(_HEADINGS, values, strict=True))


def at_draught(solid: Solid, draught: float) -> dict[str, float]:
    """Raises InputError."""
    low, high = solid.low[2], solid.high[2]
    with np.errstate(all="ignore"):
        found = upright(solid, min(draught, high) - 1e-12)
    if not (low < draught <= high + 1e-9 and found["volume_m3"][0] > 0):
        message = _("A draught of {draught:g} m misses the hull, which reaches from z = {low:.3f} to {high:.3f} m.")
        raise InputError(
            message.format(draught=draught, low=low, high=high) + " " + _("Check it, and the file's unit.")
        )
    return {key: float(values[0]) for key, values in found.items()}


def label_of(key: str) -> Heading:
    return _HEADINGS[key]


def waterline_of(lines: Lines, draught: float) -> tuple[float, float, float]:
    """Its aft and fore ends, and one hull's greatest breadth there."""
    points = cut(lines.half, 2, draught).reshape(-1, 3)
    return (
        (float(points[:, 0].min()), float(points[:, 0].max()), 2 * float(points[:, 1].max()))
        if len(points)
        else (0, 0, 0)
    )


def greatest_section(lines: Lines, draughts: Floats | float) -> Floats:
    """Of one hull."""
    outlines = (np.stack([own[:-1], own[1:]], axis=1)[:, :, 1:] for own in lines.stations)
    areas: Floats = 2 * np.max([section_below(segments, draughts)[0] for segments in outlines], axis=0)
    return areas


@clause(N_("Displacement"), "Delta", "t", HYDROSTATICS, 3)
def _displacement(vol: Value, rho: Value) -> Value:
    return rho * vol


@clause(N_("KM transverse"), "KM_t", "m", HYDROSTATICS, 3)
def _metacentre(KB: Value, BM_t: Value) -> Value:
    return KB + BM_t


@clause(N_("Block"), "C_b", "", HYDROSTATICS, 3)
def _block(vol: Value, n: Value, L_w: Value, B_w: Value, T: Value) -> Value:
    return vol / (n * L_w * B_w * T)


@clause(N_("Midship"), "C_m", "", HYDROSTATICS, 3)
def _midship(A_m: Value, B_w: Value, T: Value) -> Value:
    return A_m / (B_w * T)


@clause(N_("Prismatic"), "C_p", "", HYDROSTATICS, 3)
def _prismatic(C_b: Value, C_m: Value) -> Value:
    return C_b / C_m


@clause(N_("Waterplane"), "C_wp", "", HYDROSTATICS, 3)
def _waterplane(A_w: Value, n: Value, L_w: Value, B_w: Value) -> Value:
    return A_w / (n * L_w * B_w)


@clause(N_("To sink 1 cm"), "TPC", "t", HYDROSTATICS, 3)
def _tonnes_per_cm(rho: Value, A_w: Value) -> Value:
    return rho * A_w / 100


@clause(N_("To trim 1 cm"), "MCT", "t·m", HYDROSTATICS.noting(N_("With BM in place of GM.")), 3)
def _moment_to_trim(Delta: Value, BM_l: Value, L_w: Value) -> Value:
    return Delta * BM_l / (100 * L_w)


def water_table(hull: Hull, lines: Lines, inputs: Table) -> Table:
    table = Table(N_("The hull and the water"), Topic.HYDROSTATICS, boat=inputs)
    table.entered("rho", Hull, "water_t_m3", hull.water_t_m3)
    table.given(Heading(N_("Number of hulls"), "n", "", 0), lines.hulls)
    return table


def hydrostatic_table(title: str, lines: Lines, draughts: Floats, water: Table, topic: Topic) -> Table:
    table = Table(title, topic, [f"{draught:.3f} m" for draught in draughts], boat=water)
    table.given(DRAUGHT, draughts)
    for key, values in upright(lines.boat, draughts).items():
        table.given(_HEADINGS[key], values, Origin.SOLVER, INTEGRATED)
        if key == "volume_m3":
            table.apply(_displacement)
    aft, fore, breadth = np.array([waterline_of(lines, draught) for draught in draughts]).T
    for heading, values in (
        (Heading(N_("Waterline length"), "L_w", "m"), fore - aft),
        (Heading(N_("Breadth of one hull"), "B_w", "m"), breadth),
        (Heading(N_("Greatest section"), "A_m", "m²", 3), greatest_section(lines, draughts)),
    ):
        table.given(heading, values, Origin.SOLVER, INTEGRATED)
    volume, waterplane = "vol", "A_w"
    if len(lines.floats):  # the coefficients of form are the hull's alone
        volume, waterplane = "vol_h", "A_wh"
        wet = lines.bare.upright(draughts)
        table.given(Heading(N_("Volume without floats"), volume, "m³", 3), wet.volume, Origin.SOLVER, INTEGRATED)
        table.given(Heading(N_("Waterplane without floats"), waterplane, "m²"), wet.area, Origin.SOLVER, INTEGRATED)
    table.apply(_metacentre)
    table.apply(_block, vol=volume)
    table.apply(_midship)
    table.apply(_prismatic)
    table.apply(_waterplane, A_w=waterplane)
    table.apply(_tonnes_per_cm)
    table.apply(_moment_to_trim)
    return table


def _draught_step(depth_m: float) -> float:
    """The least round step that keeps the table short, however deep the hull."""
    least = depth_m / _MOST_DRAUGHTS
    coarsest = _DRAUGHT_STEPS_M[-1]
    return next((step for step in _DRAUGHT_STEPS_M if step >= least), coarsest * math.ceil(least / coarsest))


class Hydrostatics:
    """Nothing here depends on the weights."""

    def __init__(self, lines: Lines, water: Table, design_draught: float | None) -> None:
        self._lines, self._water = lines, water
        low, high = max(lines.hull.low[2], 0), float(lines.gunwale[:, 2].min())
        high = high if high > low + 0.01 else float(lines.hull.high[2])
        step = _draught_step(high - low)
        levels = np.round(np.arange(np.floor(low / step) + 1, high / step - 1e-6) * step, 6)
        self.design = design_draught if design_draught and low < design_draught < high else (low + high) / 2
        levels = np.unique([*levels, self.design])
        self.draughts: Floats = levels[lines.hull.upright(levels).area > 1e-9]
        self.xs: Floats = np.linspace(lines.hull.low[0], lines.hull.high[0], _STATIONS)

    @cached_property
    def table(self) -> Table:
        return hydrostatic_table(N_("Hydrostatics"), self._lines, self.draughts, self._water, Topic.HYDROSTATICS)

    @cached_property
    def bonjean(self) -> Floats:
        """The immersed area of the whole boat's section, by station and draught."""
        return np.array([section_below(self._lines.boat.section(x), self.draughts)[0] for x in self.xs])

    @cached_property
    def sections(self) -> Table:
        table = Table(N_("Sectional areas, by draught"), Topic.HYDROSTATICS, [f"x = {x:.2f} m" for x in self.xs])
        for number, (draught, areas) in enumerate(zip(self.draughts, self.bonjean.T, strict=True), 1):
            table.given(Heading(f"{draught:.3f} m", f"A_{number}", "m²", 3), areas, Origin.SOLVER)
        return table
