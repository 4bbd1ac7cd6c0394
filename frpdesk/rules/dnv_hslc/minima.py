"""The least skins and cores, whatever the load."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...i18n import N_, _
from ...model.structure import BOTTOM_ZONES, FLOODED_ZONES, HOUSE_ZONES, Zone
from ...structure.elements import RecordArrays
from ...structure.girder import plating_rows
from ...structure.layout import Layout
from ...trace.checks import Findings, at_least
from ...trace.clause import PROJECT_CHOICE, Heading, Value, clause
from ...trace.column import Floats, Indices, Mask, Origin
from ...trace.table import Table, Topic
from ..bays import keel_girths_m, panels_by_bay
from ..interface import Boat
from .book import EARLIER_SANDWICH, LATER, RECALLED, Edition

CONTINUOUS_FIBRE = EARLIER_SANDWICH.at("A201")
LEAST_CONTINUOUS_PCT = 40
_THICKNESS = EARLIER_SANDWICH.at("A203")
_ASSUMED = EARLIER_SANDWICH.at("", RECALLED, N_("Not in the rule's table: the bottom's values are assumed."))
_KEEL_WIDTH_OVER_LENGTH = 0.01


class _Earlier(NamedTuple):
    outer_t_0: float  # exposed
    inner_t_0: float  # protected, except in a tank
    k: float
    core_shear: float
    core_compression: float


_SHELL, _INSIDE = _Earlier(1.5, 1.0, 0.09, 0.8, 0.9), _Earlier(1.5, 1.0, 0.03, 0.5, 0.6)
_WEATHER_DECK = _Earlier(1.5, 1.0, 0.05, 0.5, 0.6)
EARLIER_MINIMA = {
    **dict.fromkeys((Zone.BOTTOM, Zone.SIDE, Zone.BULWARK, Zone.TRANSOM, Zone.WET_DECK), _SHELL),
    Zone.KEEL: _Earlier(5.0, 4.0, 0.09, 0.8, 0.9),
    **dict.fromkeys((Zone.WEATHER_DECK, Zone.UPPER_DECK), _WEATHER_DECK),
    Zone.CARGO_DECK: _Earlier(2.5, 1.0, 0.05, 0.8, 0.9),
    **dict.fromkeys((Zone.ACCOMMODATION_DECK, *FLOODED_ZONES, Zone.STRUCTURAL_BULKHEAD), _INSIDE),
    **dict.fromkeys(HOUSE_ZONES, _INSIDE),
    Zone.TANK: _Earlier(2.0, 2.0, 0.05, 0.5, 0.6),  # either face may be the wet one
}


class _Weights(NamedTuple):
    """In g/m². The table has no single skin of carbon or aramid, so those are held to the weight for glass."""

    glass: float
    other: float
    k: float


def _later(outer: _Weights, inner: _Weights, single: float) -> tuple[_Weights, _Weights, _Weights]:
    return outer, inner, _Weights(single, single, outer.k)


_HULL_INSIDE, _UNDERSIDE = _Weights(1600, 1100, 0.013), _Weights(750, 500, 0)
_PLAIN, _LIGHT, _NONE = _Weights(1600, 1100, 0), _Weights(1200, 800, 0), _Weights(0, 0, 0)
LATER_MINIMA = {
    **dict.fromkeys(
        (Zone.BOTTOM, Zone.TRANSOM, Zone.WET_DECK), _later(_Weights(2400, 1600, 0.025), _HULL_INSIDE, 4200)
    ),
    **dict.fromkeys((Zone.SIDE, Zone.BULWARK), _later(_Weights(1600, 1100, 0.025), _HULL_INSIDE, 4200)),
    Zone.KEEL: _later(_Weights(6000, 4000, 0.025), _HULL_INSIDE, 7500),
    **dict.fromkeys((Zone.WEATHER_DECK, Zone.UPPER_DECK), _later(_PLAIN, _UNDERSIDE, 4200)),
    Zone.CARGO_DECK: _later(_Weights(3000, 2000, 0.013), _UNDERSIDE, 5400),
    Zone.ACCOMMODATION_DECK: _later(_LIGHT, _UNDERSIDE, 2900),
    Zone.TANK: _later(_PLAIN, _PLAIN, 4500),
    **dict.fromkeys(FLOODED_ZONES, _later(_PLAIN, _PLAIN, 4200)),
    Zone.STRUCTURAL_BULKHEAD: _later(_LIGHT, _LIGHT, 4200),
    **dict.fromkeys(HOUSE_ZONES, _later(_Weights(1200, 800, 0.013), _NONE, 4200)),
}


@clause(N_("Least thickness"), "t_min", "mm", _THICKNESS.noting(N_("The weaker direction's strength is used.")))
def least_thickness(t_0: Value, k: Value, L: Value, sigma_tx: Value, sigma_ty: Value) -> Value:
    return (t_0 + k * L) / np.sqrt(np.minimum(sigma_tx, sigma_ty) / 160)


@clause(N_("Basic fibre weight"), "W_0", "g/m²", PROJECT_CHOICE.noting(N_("Each fibre meets its own share.")), 0)
def _blended(W: Value, W_g: Value, W_0g: Value, W_0c: Value) -> Value:
    return W / (W_g / W_0g + (W - W_g) / W_0c)


@clause(N_("Least fibre weight"), "W_min", "g/m²", LATER.at("Pt.3 Ch.4"), 0)
def least_fibre(W: Value, W_g: Value, W_0g: Value, W_0c: Value, k: Value, L: Value) -> Value:
    return _blended(W, W_g, W_0g, W_0c) * (1 + k * np.maximum(L - 20, 0))


class _Plated(NamedTuple):
    owner: str
    name: str
    plating: object
    zone: Zone


@lru_cache(maxsize=4)
def _members(panels: RecordArrays, length: float, layout: Layout, twin_hull: bool) -> RecordArrays:
    """One entry for each strake and member. Bottom plating that reaches the keel must meet the keel's minima."""
    at_keel = _owners_at_the_keel(layout, _KEEL_WIDTH_OVER_LENGTH * length - 1e-6, twin_hull)
    members = {panel.owner: panel for panel in panels.records}
    owners = [owner for owner in layout.elements.distinct("owner")[0] if owner in members]
    return RecordArrays(
        [
            _Plated(
                owner=owner,
                name=layout.owner_names[owner],
                plating=members[owner].plating,
                zone=Zone.KEEL if owner in at_keel else members[owner].zone,
            )
            for owner in owners
        ]
    )


def _owners_at_the_keel(layout: Layout, reach_m: float, twin_hull: bool) -> set[str]:
    """Where the bottom steepens towards the stem, the keel's reach is measured along its girth."""
    least_girth_m = 2 * reach_m if twin_hull else reach_m
    return {
        panel.owner
        for bay, panels in panels_by_bay(layout).items()
        for panel in panels
        if panel.zone in BOTTOM_ZONES
        and panel.keel_distance < reach_m
        and (panel.is_typical or keel_girths_m(layout).get(bay, 0) < least_girth_m)
    }


@lru_cache(maxsize=8)
def _tabulated(members: RecordArrays) -> tuple[Floats, Floats]:
    zones = members.each("zone")
    earlier, later = [EARLIER_MINIMA[zone] for zone in zones], [LATER_MINIMA[zone] for zone in zones]
    return np.array(earlier).reshape(-1, 5).T, np.array(later).reshape(-1, 3, 3).transpose(1, 2, 0)


def check_minima(panels: RecordArrays, limits: Table, boat: Boat, edition: Edition) -> Findings:
    stock, skins = boat.stock, boat.stock.skins.table
    members = _members(panels, limits.value("L"), boat.layout, boat.particulars.twin_hull)
    plating_row = plating_rows(members, stock)
    sandwich = stock.sandwich[plating_row]
    table = Table(N_("Minimum skins and cores"), Topic.PANELS, members.each("name"), members.each("owner"), limits)
    table.texts[N_("Zone")] = members.derived_list("zone", lambda member: _(member.zone.label))
    earlier, (outer, inner, single) = _tabulated(members)
    findings = Findings([table])
    outer_row, inner_row = stock.outer[plating_row], stock.inner[plating_row]

    def require_fibre(item: str, number: str, skin_row: Indices, weights: Floats, rows: Mask) -> None:
        labels = ((N_("For glass"), "W_0g", "g/m²", 0), (N_("For carbon or aramid"), "W_0c", "g/m²", 0))
        given = [
            table.given(
                Heading(label, symbol + number, unit, decimals), values, Origin.TABLE, least_fibre.reference, rows
            )
            for (label, symbol, unit, decimals), values in zip(
                (*labels, (N_("Length factor"), "k_W", "", 3)), weights, strict=True
            )
        ]
        actual = table.link(Heading(item, "W_" + number, "g/m²", 0), skins.look("W", skin_row), rows)
        heading, glass = (
            least_fibre.heading.called(least_fibre.heading.label, "W_min" + number),
            skins.look("W_g", skin_row),
        )
        table.apply(least_fibre, heading, rows=rows, W=actual, W_g=glass, W_0g=given[0], W_0c=given[1], k=given[2])
        findings.requirements.append(at_least(item, table, "W_" + number, "W_min" + number, rows))

    require_fibre(N_("Fibre weight"), "s", outer_row, single, ~sandwich)
    if edition.later:
        require_fibre(N_("Outer skin fibre weight"), "1", outer_row, outer, sandwich)
        require_fibre(N_("Inner skin fibre weight"), "2", inner_row, inner, sandwich & (inner[0] > 0))
    else:
        assumed = members.in_zones([Zone.WET_DECK])
        k = _from_table(table, Heading(N_("Length factor"), "k", "", 3), earlier[2], sandwich, assumed)
        for item, number, skin_row, basic in (
            (N_("Outer skin thickness"), "1", outer_row, earlier[0]),
            (N_("Inner skin thickness"), "2", inner_row, earlier[1]),
        ):
            t_0 = _from_table(table, Heading(N_("Basic thickness"), "t_0" + number, "mm", 1), basic, sandwich, assumed)
            strengths = {symbol: skins.look(symbol, skin_row) for symbol in ("sigma_tx", "sigma_ty")}
            heading = least_thickness.heading.called(least_thickness.heading.label, "t_min" + number)
            table.apply(least_thickness, heading, rows=sandwich, t_0=t_0, k=k, **strengths)
            table.link(Heading(item, "t_" + number, "mm"), skins.look("t", skin_row), sandwich)
            findings.requirements.append(at_least(item, table, "t_" + number, "t_min" + number, sandwich))
    for item, symbol, skin_row in (
        (N_("Outer skin continuous fibre"), "s_c1", outer_row),
        (N_("Inner skin continuous fibre"), "s_c2", inner_row),
    ):
        table.link(Heading(item, symbol, "%", 1), skins.look("s_c", skin_row), sandwich)
        findings.requirements.append(at_least(item, table, symbol, "s_min", sandwich))
    _require_cores(findings, members, plating_row, earlier[3:], boat)
    return findings


def _from_table(table: Table, heading: Heading, values: Floats, rows: Mask, assumed: Mask) -> str:
    table.given(heading, values, Origin.TABLE, EARLIER_SANDWICH, rows & ~assumed)
    table.given(heading, values, Origin.TABLE, _ASSUMED, rows & assumed)
    return heading.symbol


def _require_cores(findings: Findings, members: RecordArrays, plating_row: Indices, least: Floats, boat: Boat) -> None:
    """The rule asks for certified values, so a core on default properties remains to be tested."""
    table, stock = findings.tables[0], boat.stock
    sandwich, assumed = stock.sandwich[plating_row], members.in_zones([Zone.WET_DECK, Zone.KEEL])
    table.copy(stock.platings, plating_row, "tau_u", "sigma_uc", rows=sandwich)
    for item, symbol, field, values in (
        (N_("Core shear strength"), "tau_u", "shear_strength_mpa", least[0]),
        (N_("Core compressive strength"), "sigma_uc", "compressive_strength_mpa", least[1]),
    ):
        required = _from_table(table, Heading(N_("Least allowed"), symbol + "_min", "MPa"), values, sandwich, assumed)
        estimated = stock.core_is_estimated(field)
        findings.requirements.append(at_least(item, table, symbol, required, sandwich, estimated[plating_row]))
