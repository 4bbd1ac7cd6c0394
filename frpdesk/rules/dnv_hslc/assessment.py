"""Applies every part of the rules to a boat, and says what could not be checked."""

from dataclasses import replace
from functools import partial

from ...i18n import N_, _
from ...memo import remembered
from ...trace.checks import Findings
from ...trace.clause import Heading
from ...trace.column import Origin
from ...trace.table import Table, Topic
from ..interface import Assessment, Boat, SpeedLimit
from ..members import members_of, pillar_gaps, waiting_for
from . import hull_girder, minima, plating, stiffeners
from .book import EDITIONS, SANDWICH, Edition
from .craft import assess_craft, craft_table, needed, scope_faults, service_range, speed_curves
from .limits import skin_strengths
from .loads import is_loaded, load_table, pressure_curves
from .panels import check_sandwiches, check_single_skins


@remembered
def _limits(craft: Table, edition: Edition) -> Table:
    table = Table(N_("Limits"), Topic.PANELS, boat=craft)
    deflection = plating.LATER_DEFLECTION if edition.later else plating.DEFLECTION
    sandwich = (plating.SKIN_STRESS, plating.CORE_SHEAR, deflection)
    for limit in (*sandwich, plating.SOLID_STRESS, plating.SOLID_DEFLECTION, stiffeners.BENDING):
        limit.tabulate(table)
    thin = SANDWICH.noting(N_("Below it the sandwich formulas do not hold."))
    table.given(Heading(N_("Least skin distance over thickness"), "r_min"), plating.LEAST_THINNESS, Origin.TABLE, thin)
    continuous = Heading(N_("Least continuous fibre"), "s_min", "%", 1)
    table.given(continuous, minima.LEAST_CONTINUOUS_PCT, Origin.TABLE, minima.CONTINUOUS_FIBRE)
    return table


def assess(edition: Edition, boat: Boat) -> Assessment:
    particulars, elements = boat.particulars, boat.elements
    if waiting := waiting_for(particulars, needed(particulars)):
        return replace(waiting, covers_cross_structure=True)
    craft = craft_table(particulars, boat.inputs, edition, boat.overrides)
    limits = _limits(craft, edition)
    loads = load_table(elements, craft, particulars.kept_afloat, boat.overrides)
    strengths = skin_strengths(boat.stock, edition.year)
    scope = scope_faults(craft) or [_("Applies: a high speed light craft.")]
    result = Assessment(
        [loads, limits, strengths],
        scope=" ".join([*scope, service_range(particulars.service_area)]),
        headlines=[craft[symbol] for symbol in ("a_cg_min", "a_V", "a_cg", "V_max", "C_W", "M_hog", "M_sag")],
        pressures=[loads["p"]],
        has_slamming=True,
        speed_limit=SpeedLimit(craft["V_max"], boat.inputs["V"], boat.inputs["H_s"]),
        pressure_curves=partial(pressure_curves, elements, loads, craft),
        speed_curves=partial(speed_curves, craft),
    )
    whole = assess_craft(particulars, craft)
    result.tables[:0], whole.tables = whole.tables, []
    result.include(whole)
    _check_members(result, loads, limits, strengths, boat, edition)
    if particulars.twin_hull and boat.remit.owners is None:
        result.include(stiffeners.check_cross_structure(limits, strengths, boat))
        result.covers_cross_structure = True
    return result


def assess_cross_structure(boat: Boat) -> Assessment:
    """No other book here has loads for it, so a twin hull gets this check whichever book is chosen."""
    particulars, edition = boat.particulars, EDITIONS[0]
    if waiting := waiting_for(particulars, needed(particulars)):
        return waiting
    craft = craft_table(particulars, boat.inputs, edition, boat.overrides)
    limits, strengths = _limits(craft, edition), skin_strengths(boat.stock, edition.year)
    result = Assessment(
        [craft, limits, strengths], speed_limit=SpeedLimit(craft["V_max"], boat.inputs["V"], boat.inputs["H_s"])
    )
    result.include(stiffeners.check_cross_structure(limits, strengths, boat))
    return result


def _check_members(
    result: Assessment, loads: Table, limits: Table, strengths: Table, boat: Boat, edition: Edition
) -> None:
    members = members_of(boat)
    elements, plating_row, ready, sandwich = members.elements, members.plating_row, members.ready, members.sandwich
    is_panel, is_beam, laminated = members.is_panel, members.is_beam, members.laminated
    result.gaps += members.gaps() + pillar_gaps(boat)
    pressed = is_panel & ready & is_loaded(elements)
    if panels := elements.where(pressed & sandwich):
        result.include(check_sandwiches(panels, plating_row[panels.rows], loads, limits, strengths, boat, edition))
    if panels := elements.where(pressed & ~sandwich):
        result.include(check_single_skins(panels, plating_row[panels.rows], loads, limits, boat))
    result.include(minima.check_minima(elements.where(is_panel & laminated & members.asked), limits, boat, edition))
    beams = elements.where(is_beam & ready)
    found = Findings()
    if beams:
        found = stiffeners.check_stiffeners(beams, plating_row[beams.rows], loads, limits, strengths, boat)
    if not boat.remit.hull_girder:
        result.include(found)
        return

    sections, gaps = hull_girder.section_loads(limits, boat)
    result.gaps += gaps
    result.include(hull_girder.check_girder(sections, strengths, boat))
    if panels := elements.where(is_panel & members.checkable & elements.flags("in_girder")):
        result.include(hull_girder.check_panel_buckling(panels, plating_row[panels.rows], sections, limits, boat))
    if beams:
        result.include(found, hull_girder.check_column_buckling(beams, found.tables[0], sections, limits))
