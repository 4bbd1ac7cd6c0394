"""The checks of sandwich and single-skin panels under lateral pressure."""

from functools import lru_cache

import numpy as np

from ...i18n import N_, _
from ...laminate.defaults import CORE_ELONGATION_PCT
from ...laminate.stock import Stock
from ...model.structure import HOUSE_ZONES, SHELL_ZONES, Zone
from ...structure.beams import directed
from ...structure.elements import RecordArrays
from ...structure.plate_factors import PlateFactors, plate_factors
from ...trace.checks import Notice, at_least, at_most
from ...trace.clause import Heading
from ...trace.column import Floats, Indices, Origin
from ...trace.governing import rows_to_tell
from ...trace.table import Table, Topic, mask
from ..interface import Assessment, Boat, PanelBending
from ..members import along_the_span, short_side_is_along
from . import plating
from .book import LATER_SANDWICH, Edition
from .limits import ALLOWED_STRESS, STRESS, take_governing

_LOADED_FROM_OUTSIDE = (*SHELL_ZONES, Zone.WEATHER_DECK, Zone.UPPER_DECK, *HOUSE_ZONES)
_FACTOR_HEADINGS = [Heading(N_("Plate factor"), symbol, "", 3) for symbol in PlateFactors._fields]
_DIRECTIONS = (
    ("S", N_("Stress along the short side"), N_("Allowed along the short side")),
    ("L", N_("Stress along the long side"), N_("Allowed along the long side")),
)
_STRENGTH = Heading(N_("Strength"), "sigma_n", "MPa", 1)


@lru_cache(maxsize=8)
def _factors(panels: RecordArrays) -> Floats:
    rows = [plate_factors(round(panel.short / panel.long, 9), panel.fixed) for panel in panels.records]
    return np.array(rows).T


def _panel_table(title: str, panels: RecordArrays, loads: Table, limits: Table, boat: Boat) -> Table:
    table = panels.table(title, Topic.PANELS, limits)
    table.texts[N_("Edges")] = panels.derived_list("edges", lambda panel: _("clamped") if panel.fixed else _("simple"))
    table.given(Heading(N_("Long side"), "a", "m", 3), panels.numbers("long"))
    table.given(Heading(N_("Short side"), "b", "m", 3), panels.numbers("short"))
    table.copy(loads, panels.rows, "p", "p_st")
    for heading, values in zip(_FACTOR_HEADINGS, _factors(panels), strict=True):
        table.given(heading, values, Origin.SOLVER, plating.FACTORS)
    table.allow_overrides(boat.overrides, *PlateFactors._fields)
    return table


def _bending(table: Table, panels: RecordArrays, plating_row: Indices, utilisation: Floats) -> PanelBending:
    # At a fixed edge the loaded face is stretched; in the middle of a simply supported panel, the other.
    moment = np.where(panels.flags("fixed"), -1, 1) * table["M_S"].values
    return PanelBending(table, plating_row, moment, short_side_is_along(panels), utilisation)


def check_sandwiches(
    panels: RecordArrays,
    plating_row: Indices,
    loads: Table,
    limits: Table,
    strengths: Table,
    boat: Boat,
    edition: Edition,
) -> Assessment:
    stock, skins = boat.stock, boat.stock.skins.table
    table = _panel_table(N_("Sandwich panels"), panels, loads, limits, boat)
    table.copy(stock.platings, plating_row, "d", "G_c", "tau_u")
    skin_rows = {"1": stock.outer[plating_row], "2": stock.inner[plating_row]}
    for number, thickness, modulus in (
        ("1", N_("Outer skin thickness"), N_("Outer skin modulus")),
        ("2", N_("Inner skin thickness"), N_("Inner skin modulus")),
    ):
        table.link(Heading(thickness, "t_" + number, "mm"), skins.look("t", skin_rows[number]))
        table.sees(skins, skin_rows[number], **{"nu_" + number: "nu"})
        along_the_span(table, Heading(modulus, "E_" + number, "MPa", 0), panels, skins, skin_rows[number], "E_")
    table.apply(plating.mean_poisson)
    table.allow_overrides(boat.overrides, "nu")
    table.apply(plating.sandwich_rigidity)
    _add_skin_stresses(table, panels, skin_rows, strengths)
    _add_core_shear(table, panels, plating_row, loads, stock, edition)
    plating.DEFLECTION.govern(table)
    for formula in (
        plating.shear_flexibility,
        plating.sandwich_deflection,
        plating.allowed_deflection,
        plating.thinness,
    ):
        table.apply(formula)

    outer = at_most(N_("Outer skin stress"), table, "sigma_1", "sigma_a1")
    inner = at_most(N_("Inner skin stress"), table, "sigma_2", "sigma_a2")
    requirements = [
        outer,
        inner,
        at_most(N_("Core shear"), table, "tau", "tau_a"),
        at_most(N_("Deflection"), table, "w", "w_a"),
        at_least(N_("Thin skins"), table, "r_t", "r_min"),
    ]
    bending = _bending(table, panels, plating_row, np.maximum(outer.utilisation, inner.utilisation))
    notices = _anisotropy(stock, plating_row) + _brittle_cores(stock, plating_row[table["p_sl"].values > 0])
    return Assessment([table], requirements, notices=notices, bending=[bending])


def _add_skin_stresses(table: Table, panels: RecordArrays, skin_rows: dict[str, Indices], strengths: Table) -> None:
    plating.SKIN_STRESS.govern(table)
    table.apply(plating.short_moment, p="p_s")
    table.apply(plating.long_moment, p="p_s")
    one_way = panels.derived(
        "one way", lambda panel: not panel.fixed and panel.zone in _LOADED_FROM_OUTSIDE and not panel.is_tank
    )
    along = short_side_is_along(panels)
    for number, stem, stress, allowed in (
        ("1", "sigma_nc", N_("Outer skin stress"), N_("Allowed in the outer skin")),
        ("2", "sigma_t", N_("Inner skin stress"), N_("Allowed in the inner skin")),
    ):
        pairs = []
        for (side, label, limit), along_x in zip(_DIRECTIONS, (along, ~along), strict=True):
            suffix = number + side
            actual = table.apply(
                plating.skin_stress, STRESS.called(label, "sigma_" + suffix), M="M_" + side, t="t_" + number
            )
            heading = _STRENGTH.called(_STRENGTH.label, "sigma_n" + suffix)
            directed(table, heading, strengths, skin_rows[number], stem, along_x, one_way)
            strength = directed(table, heading, strengths, skin_rows[number], "sigma_n", along_x, ~one_way)
            heading = ALLOWED_STRESS.called(limit, "sigma_a" + suffix)
            pairs.append((actual, table.apply(plating.allowed_stress, heading, f="f_s", strength=strength)))
        governing = (STRESS.called(stress, "sigma_" + number), ALLOWED_STRESS.called(allowed, "sigma_a" + number))
        take_governing(table, *governing, pairs)


def _add_core_shear(
    table: Table, panels: RecordArrays, plating_row: Indices, loads: Table, stock: Stock, edition: Edition
) -> None:
    table.copy(loads, panels.rows, "p_sl", "p_o")
    approved = mask([edition.later and all(core.slamming_approved for core in cores) for cores in stock.cores])
    share = Heading(N_("Allowed share under slamming"), "f_sl", "", 3)
    table.given(share, plating.CORE_SHEAR_SLAMMING, Origin.TABLE, plating.CORE_SHEAR.reference)
    table.given(share, plating.APPROVED_CORE_SHEAR_SLAMMING, Origin.TABLE, LATER_SANDWICH, approved[plating_row])
    passing = Heading(N_("Governing passing pressure"), "p_e", "kN/m²", 1)
    take_governing(table, passing, share.called(N_("Its allowed share"), "f_e"), [("p_o", "f_oc"), ("p_sl", "f_sl")])
    plating.CORE_SHEAR.govern(table, "p_e", "f_e")
    table.apply(plating.core_shear)
    table.apply(plating.allowed_stress, Heading(N_("Allowed core shear"), "tau_a", "MPa", 3), f="f_c", strength="tau_u")


def _anisotropy(stock: Stock, plating_row: Indices) -> list[Notice]:
    skins = stock.skins.table
    along, across = skins["E_x"].values, skins["E_y"].values
    uneven = np.abs(along - across) > plating.GREATEST_ANISOTROPY * np.maximum(along, across)
    used = np.zeros(skins.size, bool)
    used[stock.outer[plating_row]] = used[stock.inner[plating_row]] = True
    text = _(
        "{skin} has a modulus of {along:.0f} MPa along and {across:.0f} MPa across. The sandwich formulas "
        "assume that they differ by 20 % at most."
    )
    return [
        Notice(text.format(skin=skins.names[row], along=along[row], across=across[row]), skins.owners[row])
        for row in np.flatnonzero(uneven & used)
    ]


def _brittle_cores(stock: Stock, slammed_rows: Indices) -> list[Notice]:
    cores = {core.id: core for row in set(slammed_rows.tolist()) for core in stock.cores[row]}
    text = _(
        "{core} takes slamming, but is not known to reach 20 % shear elongation. The limit on its shear presumes "
        "that, and DNV judges more brittle cores case by case."
    )
    return [
        Notice(text.format(core=core.name), core.id)
        for core in cores.values()
        if (CORE_ELONGATION_PCT.get(core.family, 0) if core.elongation_pct is None else core.elongation_pct)
        < plating.LEAST_SLAMMING_ELONGATION_PCT
    ]


def check_single_skins(
    panels: RecordArrays, plating_row: Indices, loads: Table, limits: Table, boat: Boat
) -> Assessment:
    skins, skin_row = boat.stock.skins.table, boat.stock.outer[plating_row]
    table = _panel_table(N_("Single-skin panels"), panels, loads, limits, boat)
    table.copy(skins, skin_row, "t", "nu")
    table.allow_overrides(boat.overrides, "nu")
    along_the_span(table, Heading(N_("Flexural modulus"), "E", "MPa", 0), panels, skins, skin_row, "E_f")
    plating.SOLID_STRESS.govern(table)
    table.apply(plating.short_moment, p="p_f")
    table.apply(plating.long_moment, p="p_f")
    along, pairs = short_side_is_along(panels), []
    for (side, label, limit), along_x in zip(_DIRECTIONS, (along, ~along), strict=True):
        actual = table.apply(plating.solid_stress, STRESS.called(label, "sigma_" + side), M="M_" + side)
        heading = _STRENGTH.called(N_("Flexural strength"), "sigma_n" + side)
        strength = directed(table, heading, skins, skin_row, "sigma_f", along_x)
        heading = ALLOWED_STRESS.called(limit, "sigma_a" + side)
        pairs.append((actual, table.apply(plating.allowed_solid_stress, heading, strength=strength)))
    take_governing(table, plating.solid_stress.heading, ALLOWED_STRESS, pairs)
    plating.SOLID_DEFLECTION.govern(table)
    for formula in (plating.solid_rigidity, plating.solid_deflection, plating.allowed_solid_deflection):
        table.apply(formula)
    table.apply(plating.required_thickness)

    stress = at_most(N_("Bending stress"), table, "sigma", "sigma_a")
    text = _("{panel} deflects more than its own thickness, so linear theory overstates its deflection and stress.")
    thicknesses = table["w"].values / table["t"].values
    notices = [
        Notice(text.format(panel=table.names[row]), table.owners[row])
        for row in rows_to_tell(table.elements, thicknesses > 1, by=thicknesses)
    ]
    requirements = [stress, at_most(N_("Deflection"), table, "w", "w_a")]
    return Assessment(
        [table], requirements, notices=notices, bending=[_bending(table, panels, plating_row, stress.utilisation)]
    )
