"""The shell weight table of Lloyd's Register's rules for yachts and small craft, 1978."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..i18n import N_, _
from ..laboratory.statistics import Statistic
from ..memo import remembered
from ..model.particulars import RuleBookId
from ..trace.checks import Bound, at_least, at_most
from ..trace.clause import PROJECT_CHOICE, Basis, Heading, Reference, Value, clause
from ..trace.column import Origin
from ..trace.table import Table, Topic, indices
from . import coupons
from .interface import Assessment, Boat, RuleBook
from .members import members_of, out_of_scope, waiting_for
from .shell import scantling_length, single_skin_shell

BOOK = Reference(
    RuleBookId.LR_1978.label, Basis.WORKED_EXAMPLE, note=N_("Interpolated in length, and never extrapolated.")
)
_ON_MAT = PROJECT_CHOICE.noting(N_("The table is for mat and roving, so no skin may be much weaker either way."))
LENGTHS_M = (6, 8, 10, 12)
_SPACING_MM = (380, 390, 400, 410)
# In g/m² at each length, for speed-length ratios up to the key.
_BOTTOM = {
    3.6: (2650, 3100, 3500, 3900),
    5.4: (3050, 3550, 4000, 4450),
    7.2: (3400, 3950, 4450, 5000),
    9.0: (3650, 4250, 4850, 5400),
}
_SIDE = {
    3.6: (2150, 2500, 2850, 3200),
    5.4: (2150, 2500, 2850, 3200),
    7.2: (2200, 2550, 2900, 3200),
    9.0: (2400, 2750, 3100, 3450),
}
FASTEST = max(_BOTTOM)


def _looked_up(columns: Mapping[float, Sequence[int]], v: Value, L_s: Value) -> Value:
    limits = sorted(columns, reverse=True)
    weight: Value = np.interp(L_s, LENGTHS_M, columns[limits[0]])
    for limit in limits[1:]:
        weight = np.where(v <= limit, np.interp(L_s, LENGTHS_M, columns[limit]), weight)
    return weight


@clause(N_("Glass for the bottom"), "W_b", "g/m²", BOOK, 0)
def bottom_glass(v: Value, L_s: Value) -> Value:
    return _looked_up(_BOTTOM, v, L_s)


@clause(N_("Glass for the side"), "W_s", "g/m²", BOOK, 0)
def side_glass(v: Value, L_s: Value) -> Value:
    return _looked_up(_SIDE, v, L_s)


@clause(N_("Frame spacing of the table"), "a", "mm", BOOK, 0)
def frame_spacing(L_s: Value) -> Value:
    return np.interp(L_s, LENGTHS_M, _SPACING_MM)


@remembered
def _craft(inputs: Table) -> Table:
    table = Table(N_("Shell weights"), Topic.LOADS, boat=inputs)
    for formula in (scantling_length, frame_spacing, bottom_glass, side_glass):
        table.apply(formula)
    table.given(Heading(N_("Tensile strength of plain mat"), "R_t", "MPa", 0), 85, Origin.TABLE, _ON_MAT)
    return table


def assess(boat: Boat) -> Assessment:
    if waiting := waiting_for(boat.particulars, ("length_overall_m", "length_m", "speed_kn")):
        return waiting
    craft = _craft(boat.inputs)
    length, ratio = craft.value("L_s"), craft.value("v")
    if not LENGTHS_M[0] <= length <= LENGTHS_M[-1]:
        return out_of_scope(_("it is {length:.2f} m long, and the table runs from 6 to 12 m.").format(length=length))
    if ratio > FASTEST:
        return out_of_scope(_("its speed-length ratio is {ratio:.2f}, and the table ends at 9.").format(ratio=ratio))
    panels, table, bottom, gaps = single_skin_shell(boat, craft)
    required = Heading(N_("Glass weight needed"), "W_req", "g/m²", 0)
    table.link(required, table.find("W_b"), bottom)
    table.link(required, table.find("W_s"), ~bottom)
    plating_rows = members_of(boat).plating_row[panels.rows]
    laminates = coupons.CouponTable(boat.stock, plating_rows, indices([]), craft, Statistic.MEAN)
    return Assessment(
        [craft, table, laminates, *coupons.best_strengths(boat.stock)],
        [
            at_least(N_("Glass weight"), table, "W_g", "W_req"),
            at_most(N_("Stiffener spacing"), table, "s", "a"),
            *laminates.require_fibre_both_ways("R_t"),
        ],
        gaps,
        bounds=[
            Bound(boat.inputs["v"].cell(0), most=FASTEST),
            Bound(craft["L_s"].cell(0), LENGTHS_M[0], LENGTHS_M[-1]),
        ],
        scope=_("Applies. It covers the single-skin shell only."),
        headlines=[craft[symbol] for symbol in ("W_b", "W_s", "a")],
    )


BOOKS = (
    RuleBook(
        RuleBookId.LR_1978,
        assess,
        (),
        (N_("The table holds only at its own frame spacing, so no panel's short side may exceed that."),),
        (N_("All but the single-skin shell, unless a fallback book is named; any extra glass in the keel."),),
        per_skin=coupons.per_skin,
    ),
)
