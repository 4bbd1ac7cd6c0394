"""Applies every part of the rules to a boat, and says what could not be checked."""

from functools import partial

import numpy as np

from ...i18n import N_, _
from ...memo import remembered
from ...model.project import BOAT
from ...structure.elements import Element, Kind
from ...structure.girder import plating_rows
from ...trace.checks import Gap, Verdict
from ...trace.clause import Heading
from ...trace.column import Mask, Origin
from ...trace.table import Table, Topic
from ..interface import Assessment, Boat, SpeedLimit
from . import hull_girder, minima, plating, stiffeners
from .book import SANDWICH, Edition
from .craft import assess_craft, craft_table, missing_particulars, scope_faults, service_range, speed_curves
from .limits import skin_strengths
from .loads import is_loaded, load_table, missing_head, pressure_curves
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
    particulars, elements = boat.particulars, boat.layout.elements
    if missing := missing_particulars(particulars):
        reason = _("Enter these particulars: {names}.").format(names=", ".join(missing))
        return Assessment(gaps=[Gap(BOAT, _("Whole boat"), N_("Particulars"), reason)], scope=reason)
    craft = craft_table(particulars, boat.inputs, edition, boat.overrides)
    limits = _limits(craft, edition)
    loads = load_table(elements, craft, particulars.kept_afloat, boat.overrides)
    strengths = skin_strengths(boat.stock, edition.year)
    scope = scope_faults(craft) or [_("Applies: a high speed light craft.")]
    result = Assessment(
        [loads, limits, strengths],
        scope=" ".join([*scope, service_range(particulars.service_area)]),
        headlines=[craft[symbol] for symbol in ("a_cg_min", "a_V", "a_cg", "V_max", "C_W", "M_hog", "M_sag")],
        speed_limit=SpeedLimit(craft["V_max"], boat.inputs["V"], boat.inputs["H_s"]),
        pressure_curves=partial(pressure_curves, elements, loads, craft),
        speed_curves=partial(speed_curves, craft),
    )
    whole = assess_craft(particulars, craft)
    result.tables[:0], whole.tables = whole.tables, []
    result.include(whole)
    _check_members(result, loads, limits, strengths, boat, edition)
    if particulars.twin_hull:
        result.include(stiffeners.check_cross_structure(limits, strengths, boat))
    return result


def _check_members(
    result: Assessment, loads: Table, limits: Table, strengths: Table, boat: Boat, edition: Edition
) -> None:
    elements, stock, profiles = boat.layout.elements, boat.stock, boat.profiles
    plating_row, profile_row = plating_rows(elements, stock), profiles.rows_of(elements)
    is_panel, is_beam = (elements.having("kind", Kind.PANEL), elements.having("kind", Kind.LONGITUDINAL, Kind.FRAME))
    laminated = (stock.usable & ~stock.metal)[plating_row]
    sound = laminated & (is_panel | (profiles.usable & ~profiles.metal)[profile_row])
    ready: Mask = sound & ~elements.flags("free_edge") & ~elements.derived("headless", missing_head)
    gaps = (_gap(elements.records[row], boat) for row in np.flatnonzero((is_panel | is_beam) & ~ready))
    result.gaps += gaps

    sandwich, pressed = stock.sandwich[plating_row], is_panel & ready & is_loaded(elements)
    if panels := elements.where(pressed & sandwich):
        result.include(check_sandwiches(panels, plating_row[panels.rows], loads, limits, strengths, boat, edition))
    if panels := elements.where(pressed & ~sandwich):
        result.include(check_single_skins(panels, plating_row[panels.rows], loads, limits, boat))
    result.include(minima.check_minima(elements.where(is_panel & laminated), limits, boat, edition))

    sections = hull_girder.section_loads(limits, boat)
    result.include(hull_girder.check_girder(sections, strengths, boat))
    if panels := elements.where(is_panel & ready & elements.flags("in_girder")):
        result.include(hull_girder.check_panel_buckling(panels, plating_row[panels.rows], sections, limits, boat))
    if beams := elements.where(is_beam & ready):
        found = stiffeners.check_stiffeners(beams, plating_row[beams.rows], loads, limits, strengths, boat)
        result.include(found, hull_girder.check_column_buckling(beams, found.tables[0], sections, limits))


def _gap(element: Element, boat: Boat) -> Gap:
    is_panel = element.kind is Kind.PANEL
    gap = partial(Gap, element.owner, element.name, N_("Panel") if is_panel else N_("Stiffener"))
    plating_row, profile_row = boat.stock.rows([element.plating])[0], boat.profiles.rows([element.profile])[0]
    if not boat.stock.usable[plating_row]:
        fault = boat.stock.fault(element.plating)
        return gap(fault if is_panel else _("It waits for its plating. {fault}").format(fault=fault))
    if not is_panel and not boat.profiles.usable[profile_row]:
        return gap(boat.profiles.faults[profile_row])
    if boat.stock.metal[plating_row] or boat.profiles.metal[profile_row]:
        return gap(_(stiffeners.METAL_REASON), Verdict.NOT_COVERED)
    if element.free_edge:
        reason = (
            _("One edge is free, which the rules do not cover. Join it to another strake, or put a longitudinal on it.")
            if is_panel
            else _("One end is free, which the rules do not cover. Put a longitudinal there, with a girder span.")
        )
        return gap(reason, Verdict.NOT_COVERED)
    return gap(missing_head(element))
