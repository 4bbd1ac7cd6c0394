"""BKI Guidance for FRP and Wooden Fishing Vessels up to 24 m, 2015."""

from functools import partial

import numpy as np

from ..i18n import N_, _
from ..laboratory.statistics import Statistic
from ..memo import remembered
from ..model.particulars import RuleBookId
from ..trace.checks import Bound, Findings, Notice, at_least, at_most
from ..trace.clause import Basis, Clause, Heading, Reference, Value, clause
from ..trace.column import Indices
from ..trace.table import Table, Topic, indices
from . import coupons
from .interface import Assessment, Boat, Curve, RuleBook
from .members import members_of, out_of_scope, waiting_for
from .shell import check_keel_width, forms_the_keel, scantling_length, single_skin_shell

BOOK = Reference(RuleBookId.BKI_FISHING.label, Basis.WORKED_EXAMPLE)
RECALLED = BOOK.at("", Basis.UNCONFIRMED, N_("Recalled from Germanischer Lloyd's small craft rules, its parent."))
LONGEST_M = 24
_USUAL_GLASS_PCT = (30, 55)
_GLASS, _PRESSURE = N_("Glass weight needed"), N_("Design pressure")


@clause(N_("Standard frame spacing"), "a", "mm", BOOK, 0)
def frame_spacing(L_s: Value) -> Value:
    return 350 + 5 * L_s


@clause(N_("Least keel width"), "b_kmin", "mm", BOOK, 0)
def keel_width(L_s: Value) -> Value:
    return 25 * L_s + 300


@clause(N_("Bottom pressure, forward"), "P_bf", "kN/m²", BOOK)
def forward_bottom_pressure(L_s: Value) -> Value:
    return 2.7 * L_s + 3.29


@clause(N_("Bottom pressure"), "P_b", "kN/m²", BOOK)
def bottom_pressure(x: Value, L_s: Value) -> Value:
    return np.where(x > 0.4 * L_s, forward_bottom_pressure(L_s), 2.16 * L_s + 2.63)


@clause(N_("Side pressure"), "P_s", "kN/m²", BOOK)
def side_pressure(x: Value, L_s: Value) -> Value:
    return np.where(x > 0.4 * L_s, 1.88 * L_s + 1.76, 1.5 * L_s + 1.41)


@clause(N_("Speed factor, bottom"), "F_vb", "", RECALLED, 3)
def bottom_speed_factor(v: Value) -> Value:
    return np.maximum(1, 0.34 * np.sqrt(v) + 0.355)


@clause(N_("Speed factor, side"), "F_vs", "", RECALLED, 3)
def side_speed_factor(v: Value, L_s: Value) -> Value:
    return np.maximum(1, (0.024 * v + 0.91) * (1.018 - 0.0024 * L_s))


@clause(N_("Panel factor"), "F_p", "", RECALLED, 3)
def panel_factor(R: Value) -> Value:
    return 0.54 + 0.23 * np.minimum(R, 2)


@clause(N_("Glass for a side panel"), "W_s", "g/m²", RECALLED, 0)
def side_glass(b: Value, a: Value, F_p: Value, F_vs: Value, P_s: Value) -> Value:
    return np.maximum(np.maximum(1.57 * b * F_p * F_vs, 1.10 * a) * np.sqrt(P_s), 1200)


@clause(N_("Glass for a bottom panel"), "W_b", "g/m²", RECALLED, 0)
def bottom_glass(b: Value, a: Value, F_p: Value, F_vb: Value, P_b: Value, W_s: Value) -> Value:
    return np.maximum(np.maximum(1.57 * b * F_p * F_vb, 1.10 * a) * np.sqrt(P_b), W_s)


@clause(N_("Glass for the keel"), "W_k", "g/m²", RECALLED, 0)
def keel_glass(a: Value, P_bf: Value) -> Value:
    return 2.35 * a * np.sqrt(P_bf)


def _least(label: str, symbol: str, reference: Reference, formula: Value) -> Clause:
    return Clause(lambda psi: formula(psi / 100), Heading(label, symbol, "MPa", 1), reference)


LEAST_TENSILE = _least(N_("Least tensile strength"), "R_t", BOOK, lambda p: 1278 * p**2 - 510 * p + 123)
LEAST_FLEXURAL = _least(N_("Least flexural strength"), "R_f", BOOK, lambda p: 502 * p**2 + 106.8)
WHEN_MEASURED = (
    (coupons.MODULUS, _least(N_("Least tensile modulus"), "E_t", RECALLED, lambda p: (37 * p - 4.75) * 1000)),
    (
        coupons.FLEXURAL_MODULUS,
        _least(N_("Least flexural modulus"), "E_f", RECALLED, lambda p: (33.4 * p**2 + 2.2) * 1000),
    ),
    (coupons.COMPRESSIVE, _least(N_("Least compressive strength"), "R_c", RECALLED, lambda p: 150 * p + 72)),
    (coupons.SHEAR, _least(N_("Least shear strength"), "R_s", RECALLED, lambda p: 80 * p + 38)),
    (coupons.SHEAR_MODULUS, _least(N_("Least shear modulus"), "G", RECALLED, lambda p: (1.7 * p + 2.24) * 1000)),
)
LEAST_INTERLAMINAR = _least(N_("Least interlaminar shear"), "R_i", RECALLED, lambda p: 22.5 - 17.5 * p)


@remembered
def _craft(inputs: Table) -> Table:
    table = Table(N_("Length, spacing and pressures"), Topic.LOADS, boat=inputs)
    for formula in (scantling_length, frame_spacing, keel_width, forward_bottom_pressure, keel_glass):
        table.apply(formula)
    table.apply(bottom_speed_factor)
    table.apply(side_speed_factor)
    for least, label in (
        (LEAST_TENSILE, N_("Tensile strength at 30 % glass")),
        (LEAST_FLEXURAL, N_("Flexural strength at 30 % glass")),
    ):
        table.apply(least, least.heading.called(label, least.heading.symbol + "30"), psi=30.0)
    return table


def assess(boat: Boat) -> Assessment:
    if waiting := waiting_for(boat.particulars, ("length_overall_m", "length_m", "speed_kn")):
        return waiting
    craft = _craft(boat.inputs)
    if craft.value("L_s") > LONGEST_M:
        return out_of_scope(_("it is {length:.1f} m long, and the limit is 24 m.").format(length=craft.value("L_s")))
    panels, table, bottom, gaps = single_skin_shell(boat, craft)
    keel = forms_the_keel(panels, boat.layout)
    table.given(Heading(N_("Long side over short side"), "R"), panels.numbers("long") / panels.numbers("short"))
    table.given(Heading(N_("Stands for the hull up to"), "x", "m"), panels.numbers("x_fore"))
    for formula, rows in ((panel_factor, None), (side_pressure, None), (bottom_pressure, bottom)):
        table.apply(formula, rows=rows)
    table.link(bottom_pressure.heading, table.find("P_bf"), keel)
    table.allow_overrides(boat.overrides, "P_s", "P_b")
    pressure = table.greatest(Heading(_PRESSURE, "p", "kN/m²"), "P_s", "P_b")
    table.apply(side_glass)
    table.apply(bottom_glass, rows=bottom)
    table.link(keel_glass.heading, table.find("W_k"), keel)
    table.greatest(Heading(_GLASS, "W_req", "g/m²", 0), "W_s", "W_b", "W_k")
    result = Assessment(
        [craft, table],
        [at_least(N_("Glass weight"), table, "W_g", "W_req"), at_most(N_("Stiffener spacing"), table, "s", "a")],
        gaps,
        scope=_("Applies, if this is a fishing vessel. It covers the single-skin shell only."),
        bounds=[Bound(craft["L_s"].cell(0), most=LONGEST_M)],
        headlines=[craft[symbol] for symbol in ("L_s", "a", "b_kmin", "P_bf")],
        pressures=[pressure],
        pressure_curves=partial(_pressure_curves, craft),
    )
    result.include(
        check_keel_width(boat, craft, "b_kmin"),
        _check_laminates(boat, members_of(boat).plating_row[panels.rows], craft),
    )
    return result


def _check_laminates(boat: Boat, plating_rows: Indices, craft: Table) -> Findings:
    table = coupons.CouponTable(boat.stock, plating_rows, indices([]), craft, Statistic.MEAN)
    table.add_glass_content()
    requirements = []
    for quantity, least in ((coupons.TENSILE, LEAST_TENSILE), (coupons.FLEXURAL, LEAST_FLEXURAL), *WHEN_MEASURED):
        table.apply(least)
        requirements.append(
            table.require(quantity, least.heading.symbol, always=least in (LEAST_TENSILE, LEAST_FLEXURAL))
        )
    requirements += table.require_fibre_both_ways(LEAST_TENSILE.heading.symbol)
    table.apply(LEAST_INTERLAMINAR)
    psi, (low, high) = table["psi"].values, _USUAL_GLASS_PCT
    text = _("{skin} has {value:.0f} % glass. The book's minimum properties are meant for {low} to {high} %.")
    notices = [
        Notice(text.format(skin=table.names[row], value=psi[row], low=low, high=high), table.owners[row])
        for row in np.flatnonzero((psi < low - 1e-9) | (psi > high + 1e-9))
    ]
    return Findings([table, *coupons.best_strengths(boat.stock)], requirements, notices=notices)


@remembered
def _pressure_curves(craft: Table) -> list[Curve]:
    x, length = np.linspace(0, craft.value("L"), 200), craft.value("L_s")
    return [Curve(_("Bottom"), x, bottom_pressure(x, length)), Curve(_("Side"), x, side_pressure(x, length))]


BOOKS = (
    RuleBook(
        RuleBookId.BKI_FISHING,
        assess,
        (),
        (
            N_("Its minima are breaking strengths at each laminate's nominal glass content, not allowable stresses."),
            N_("No panel's short side may exceed the standard frame spacing. The keel must also do as a bottom panel."),
            N_("Workmanship: gelcoat 0.4 to 0.6 mm thick; plies lapped by 25 mm for each 600 g/m² of glass."),
        ),
        (N_("Stiffeners, decks, bulkheads and sandwich panels, unless a fallback book is named; the hull girder."),),
        fewest_specimens=6,
        per_skin=coupons.per_skin,
    ),
)
