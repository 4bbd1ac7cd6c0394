"""The hull girder, the girders that every section must have, pillars, and the laminates themselves."""

from typing import NamedTuple

import numpy as np

from ...i18n import N_, _
from ...laboratory.statistics import Statistic
from ...memo import remembered
from ...model.structure import Pillar, PillarMaterial, Zone
from ...structure.elements import Element
from ...structure.layout import Layout
from ...trace.arithmetic import product, ratio
from ...trace.checks import Findings, Gap, Verdict, at_least, at_most
from ...trace.clause import STATICS, Heading, Value, clause
from ...trace.column import Origin
from ...trace.sources import Groups
from ...trace.table import Table, Topic, mask
from .. import coupons
from ..bays import bay_of, panels_by_bay
from ..interface import Boat
from ..members import members_of, midship_gap, midship_sections, pillars_of
from .book import FEWEST_SPECIMENS, RECALLED, confirmed, credited, modulus_credit
from .framing import is_centre_girder, is_side_girder
from .heads import weather_deck_load
from .skins import make_up

_PILLAR = RECALLED.noting(N_("The formula is confirmed, in the Korean standard's article 61, but not its symbols."))
_WIDEST_WITHOUT_SIDE_GIRDERS_M = 4
_PLYWOOD_SHARE = 0.8
# Shares of the length, as for the frame spacing. That the centre girder may stop short of the peaks is our choice.
_BETWEEN_THE_PEAKS = (0.1, 0.8)
_NO_CENTRE_GIRDER = N_(
    "The book asks for a centre girder. Put a longitudinal on the keel, or say that it is a deep keel."
)
_NO_SIDE_GIRDERS = N_("A bottom wider than 4 m needs side girders. Give a bottom longitudinal a girder span.")


@clause(N_("Hull modulus with the reference laminate"), "Z_0", "cm³", confirmed(28), 0)
def hull_modulus(L: Value, B_WL: Value, C_B: Value) -> Value:
    return np.maximum(0.4 * L + 36, 44) * L**2 * B_WL * (C_B + 0.7)


@clause(N_("Inertia needed"), "I_req", "cm⁴", confirmed(29), 0)
def hull_inertia(Z_0: Value, L: Value) -> Value:
    return 4.2 * Z_0 * L


@clause(
    N_("Inertia needed"), "I_req", "cm⁴", confirmed(29).noting(N_("A single bottom with L/D below 12 is exempt.")), 0
)
def single_bottom_inertia(Z_0: Value, L: Value, H: Value) -> Value:
    return np.where(L / H < 12, 0, hull_inertia(Z_0, L))


@clause(N_("Counts as"), "f", "", confirmed(30), 3)
def _unweighted(share: Value, E: Value, E_ref: Value) -> Value:
    """Undoes the modulus weighting of the section's items, since this book counts every laminate alike."""
    return share * E_ref / E


@clause(N_("Moment of inertia"), "I", "cm⁴", STATICS, 0)
def _inertia(second: Value, i: Value, A: Value, z_NA: Value) -> Value:
    return 10000 * (second + i - A * z_NA**2)


@clause(N_("Hull modulus"), "Z", "cm³", confirmed(30), 0)
def _modulus(I: Value, z_top: Value, z_K: Value, z_NA: Value) -> Value:
    return I / (100 * np.maximum(z_top - z_NA, z_NA - z_K))


def check_hull_girder(craft: Table, boat: Boat) -> Findings:
    girder, stock, records = boat.girder, boat.stock, boat.layout.sections
    items = Table(N_("Each item's share in the hull girder"), Topic.GIRDER, girder.items.names, girder.items.owners)
    items.sees(girder.items, np.arange(items.size), "E", "E_ref")
    laminated = girder.skin_row < len(stock.skins.laminate_row)
    shares = np.where(laminated, 1, _PLYWOOD_SHARE * (girder.is_plate & stock.plywood[girder.plating_row]))
    items.given(Heading(N_("1 for laminate, 0.8 for plywood"), "share"), shares, Origin.TABLE, confirmed(30))
    counted = items.apply(_unweighted)
    items.given(modulus_credit.heading, 1)
    tested = stock.skins.tested("tensile_x_mpa", FEWEST_SPECIMENS)[girder.skin_row]
    items.apply(modulus_credit, rows=tested, sigma_t=stock.skins.table.look("sigma_tx", girder.skin_row))

    table = Table(
        N_("Hull girder, every laminate counted alike"),
        Topic.SECTION,
        girder.sections.names,
        girder.sections.owners,
        craft,
    )
    by_section = Groups(girder.section_row, table.size)
    for symbol in ("A", "Az", "Az²", "i"):
        heading = girder.items[symbol].heading
        table.total(
            heading.called(N_("Area"), "A") if symbol == "A" else heading,
            girder.items[symbol],
            by_section,
            weights=counted,
        )
    rows = midship_sections(boat) & (table["A"].values > 0)
    table.sees(girder.sections, np.arange(table.size), "z_K")
    tops = [max([one.deck_height_m, *one.heights(Zone.BULWARK)]) for one in records]
    table.given(Heading(N_("Deck at side, or top of bulwark"), "z_top", "m", 3), tops, rows=rows)
    table.apply(ratio, Heading(N_("Neutral axis"), "z_NA", "m", 3), rows=rows, a="Az", b="A")
    table.apply(_inertia, rows=rows, second="Az²")
    table.apply(_modulus, rows=rows)
    table.apply(hull_modulus, rows=rows)
    table.total(modulus_credit.heading, items["k_z"], by_section, "maximum", rows=rows)
    needed = hull_modulus.heading.called(N_("Hull modulus needed"), "Z_req")
    table.apply(credited, needed, rows=rows, k="k_z", reference="Z_0")
    double = mask([bool(one.heights(Zone.INNER_BOTTOM)) for one in records])
    table.apply(hull_inertia, rows=rows & double)
    table.apply(single_bottom_inertia, rows=rows & ~double)
    requirements = [
        at_least(N_("Hull modulus"), table, "Z", "Z_req", rows).advising(
            N_("Add laminate at the gunwale or the deck.")
        ),
        at_least(N_("Hull inertia"), table, "I", "I_req", rows),
    ]
    reason = _("Nothing in this section is laminate.")
    metal = [
        Gap(one.id, one.name, N_("Hull girder"), reason, Verdict.NOT_COVERED)
        for one, lacks in zip(records, midship_sections(boat) & ~rows & girder.sound, strict=True)
        if lacks
    ]
    return Findings([table, items], requirements, midship_gap(boat) + metal)


class _Lacking(NamedTuple):
    """By section, the first panel of a bay that lacks them."""

    centre_girder: dict[int, Element]
    side_girders: dict[int, Element]


@remembered
def _bays_without_girders(layout: Layout, length_m: float) -> _Lacking:
    elements = layout.elements.records
    with_centre = {bay_of(element) for element in elements if is_centre_girder(element)}
    with_sides = {bay_of(element) for element in elements if is_side_girder(element)}
    aft_m, fore_m = (share * length_m for share in _BETWEEN_THE_PEAKS)
    lacking = _Lacking({}, {})
    for bay, (panel, *_others) in panels_by_bay(layout).items():
        needs_centre = panel.is_typical or (panel.x_aft >= aft_m and panel.x_fore <= fore_m)
        if needs_centre and bay not in with_centre:
            lacking.centre_girder.setdefault(panel.section, panel)
        if panel.bottom_breadth > _WIDEST_WITHOUT_SIDE_GIRDERS_M and bay not in with_sides:
            lacking.side_girders.setdefault(panel.section, panel)
    return lacking


def missing_girders(boat: Boat) -> list[Gap]:
    lacking = _bays_without_girders(boat.layout, boat.inputs.value("L"))
    gaps = []
    for item, reason, bays in (
        (N_("Centre girder"), _NO_CENTRE_GIRDER, {} if boat.particulars.deep_keel else lacking.centre_girder),
        (N_("Side girders"), _NO_SIDE_GIRDERS, lacking.side_girders),
    ):
        for index, panel in bays.items():
            section = boat.layout.sections[index]
            where = _("There is none at x = {x:.2f} m.").format(x=panel.x) if panel.place else ""
            if boat.remit.includes(section.id):
                gaps.append(Gap(section.id, section.name, item, f"{_(reason)} {where}".strip(), Verdict.FAIL))
    return gaps


@clause(N_("Load that it can carry"), "P_max", "t", _PILLAR)
def pillar_capacity(A: Value, l_0: Value, k_0: Value, factor: Value, slenderest: Value) -> Value:
    """The rule's least area, turned round, so that a pillar which is too slender can carry nothing."""
    return A * np.maximum(slenderest - l_0 / k_0, 0) / factor


def check_pillars(craft: Table, boat: Boat) -> Findings:
    pillars = pillars_of(boat)
    if not pillars:
        return Findings()
    table = Table(N_("Pillars"), Topic.STIFFENERS, [one.name for one in pillars], [one.id for one in pillars], craft)
    for symbol, field in (
        ("l_0", "length_m"),
        ("A", "area_cm2"),
        ("k_0", "gyration_cm"),
        ("A_d", "carried_m2"),
        ("x_f", "x_m"),
    ):
        table.entered(symbol, Pillar, field, [getattr(one, field) for one in pillars])
    typed = np.array([one.deck_load_t_m2 for one in pillars], float)
    load = table.entered("h", Pillar, "deck_load_t_m2", typed, ~np.isnan(typed))
    table.apply(weather_deck_load, load.heading, rows=np.isnan(typed))
    table.apply(product, Heading(N_("Load"), "P", "t"), a="A_d", b="h")
    steel = mask([one.material is PillarMaterial.STEEL for one in pillars])
    table.apply(pillar_capacity, rows=steel, factor=2.19, slenderest=2.72)
    table.apply(pillar_capacity, rows=~steel, factor=12.89, slenderest=1.51)
    return Findings([table], [at_least(N_("Pillar"), table, "P_max", "P")])


@clause(N_("Least thickness as built"), "t_built", "mm", confirmed(22))
def least_built_thickness(t_0: Value) -> Value:
    return 0.95 * t_0


def check_laminates(craft: Table, boat: Boat) -> Findings:
    """Every laminate that the book's formulas have taken for its reference laminate."""
    stock, profiles, girder = boat.stock, boat.profiles, boat.girder
    members = members_of(boat)
    platings = members.plating_row[members.asked]
    parts = profiles.plating_row[np.isin(profiles.profile_row, members.profile_row[members.asked])]
    if boat.remit.hull_girder:
        platings = np.concatenate([platings, girder.plating_row[girder.is_plate]])
    table, skins = coupons.CouponTable(stock, platings, parts, craft, Statistic.LOWEST_THREE), stock.skins
    table.copy(skins.table, table.skin_row, "s_c")
    table.copy(make_up(stock), table.skin_row, "s_w")
    requirements = [
        table.require(coupons.TENSILE, "R_t", always=True),
        table.require(coupons.FLEXURAL, "R_f", always=table.single),
        table.require(coupons.MODULUS, "E_min", always=True),
        table.require(coupons.FLEXURAL_MODULUS, "E_min", always=table.single),
        *table.require_fibre_both_ways("R_t"),
        at_least(N_("Enough roving"), table, "s_c", "s_min").advising(N_("Add woven roving.")),
        at_most(N_("Enough mat"), table, "s_w", "s_max").advising(N_("Add mat between the rovings.")),
    ]
    measured = skins.has_own("thickness_mm")[table.skin_row]
    table.copy(skins.table, table.skin_row, "t", "t_0", rows=measured)
    table.apply(least_built_thickness, rows=measured)
    gauged = Table(N_("Thickness as gauged"), Topic.PANELS, boat.gauged.names, boat.gauged.owners)
    gauged.copy(boat.gauged, np.arange(gauged.size), "t", "t_0", rows=(known := boat.gauged["t"].filled()))
    gauged.apply(least_built_thickness, rows=known)
    for own, rows in ((table, measured), (gauged, known)):
        requirements.append(at_least(N_("Thickness as built"), own, "t", "t_built", rows))
    return Findings([table, gauged, make_up(stock), *coupons.best_strengths(stock)], requirements)
