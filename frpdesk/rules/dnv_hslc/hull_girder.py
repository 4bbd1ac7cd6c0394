"""The checks of hull-girder bending, shear and buckling."""

import numpy as np

from ...i18n import N_
from ...model.structure import DECK_ZONES, SHELL_ZONES
from ...structure import buckling
from ...structure.elements import Kind, RecordArrays
from ...structure.girder import girder_stress, moment_above_axis
from ...trace.arithmetic import added, product, ranking
from ...trace.checks import Findings, Gap, at_most
from ...trace.clause import PROJECT_CHOICE, STATICS, Heading, Value, clause
from ...trace.column import Indices, Mask, Origin, Picked
from ...trace.sources import Groups
from ...trace.table import Table, Topic, indices
from ..interface import Assessment, Boat
from ..members import midship_gap
from ..sea_loads import add_outside_loads
from .book import LATER
from .limits import ALLOWED_STRESS, STRESS, take_governing

_LIMITS = LATER.at("Pt.3 Ch.4")
_SHEAR_LIMIT = _LIMITS.noting(N_("Confirmed in the Iranian Classification Society's Guidance for Large Yachts."))
_WHOLE_MOMENT = PROJECT_CHOICE.noting(N_("Every section takes the whole midship moment, unless overridden."))
_TWO_WALLS = STATICS.noting(N_("The two outer sides take all the shear."))
_MOMENT = Heading(N_("Moment"), "M", "kN·m", 1)


@clause(N_("Greatest tension"), "sigma_t", "MPa", STATICS, 1)
def greatest_stress(M_up: Value, M_down: Value, z: Value, e: Value, z_NA: Value, E: Value, EI: Value) -> Value:
    """`M_up` is the moment that stresses this way what lies above the neutral axis."""
    return np.maximum(girder_stress(M_up, z + e - z_NA, E, EI), girder_stress(M_down, z_NA - z + e, E, EI))


@clause(ALLOWED_STRESS.label, "sigma_a", "MPa", _LIMITS, 1)
def allowed_stress(strength: Value) -> Value:
    return 0.3 * strength


@clause(N_("Shear flow"), "q", "N/mm", _TWO_WALLS, 1)
def shear_flow(k_M: Value, Q_h: Value, S: Value, I: Value) -> Value:
    return k_M * Q_h * S / (2 * 10000 * I)


@clause(N_("Shear stress"), "tau", "MPa", STATICS, 1)
def shear_stress(q: Value, G: Value, Gt: Value, k_e: Value) -> Value:
    return q * G / Gt * 100 / k_e


@clause(N_("Allowed shear"), "tau_a", "MPa", _SHEAR_LIMIT, 1)
def allowed_shear(tau_u: Value) -> Value:
    return 0.25 * tau_u


def section_loads(limits: Table, boat: Boat) -> tuple[Table, list[Gap]]:
    properties = boat.girder.sections
    table = Table(N_("Hull-girder loads and stresses"), Topic.SECTION, properties.names, properties.owners, limits)
    table.sees(properties, np.arange(table.size), "z_NA", "I", "EI")
    table.given(Heading(N_("Share of the midship loads"), "k_M"), 1, Origin.TABLE, _WHOLE_MOMENT)
    table.allow_overrides(boat.overrides, "k_M")
    gaps = add_outside_loads(table, boat, {"M_Wh": ""})
    for label, tag, own in ((N_("Hogging moment"), "h", "M_hog"), (N_("Sagging moment"), "s", "M_sag")):
        if "M_Wh" not in table.columns:
            table.apply(product, _MOMENT.called(label, "M_" + tag), a="k_M", b=own)
            continue
        table.apply(product, _MOMENT.called(N_("By the rule"), "M_r" + tag), a="k_M", b=own)
        still = table.columns.get("M_S" + tag, 0)
        table.apply(added, _MOMENT.called(N_("Still water and waves"), "M_w" + tag), a=still, b="M_Wh")
        table.greatest(_MOMENT.called(label, "M_" + tag), "M_r" + tag, "M_w" + tag)
    return table, gaps


def check_girder(sections: Table, strengths: Table, boat: Boat) -> Assessment:
    girder, strips = boat.girder, boat.girder.strips
    items = Table(N_("Hull-girder stress in each item"), Topic.GIRDER, girder.items.names, girder.items.owners)
    items.edition = sections.edition
    items.sees(girder.items, np.arange(items.size), "A", "z", "e", "E", "k_e")
    items.sees(sections, girder.section_row, "M_h", "M_s", "z_NA", "EI")
    laminated = girder.skin_row < len(boat.stock.skins.laminate_row)
    pairs = []
    for label, limit, suffix, strength, up, down in (
        (N_("Greatest tension"), N_("Allowed tension"), "t", "sigma_t", "M_h", "M_s"),
        (N_("Greatest compression"), N_("Allowed compression"), "c", "sigma_nc", "M_s", "M_h"),
    ):
        stress = items.apply(greatest_stress, STRESS.called(label, "sigma_" + suffix), M_up=up, M_down=down)
        sections.total(stress.heading, stress, Groups(girder.section_row, sections.size), "maximum", rows=girder.sound)
        heading = ALLOWED_STRESS.called(limit, "sigma_a" + suffix)
        for axis, rows in (("x", laminated & ~girder.is_crown), ("h", laminated & girder.is_crown)):
            items.apply(allowed_stress, heading, rows, strength=strengths.look(strength + axis, girder.skin_row))
        pairs.append((stress, items[heading.symbol]))
    take_governing(items, STRESS, ALLOWED_STRESS, pairs, rows=laminated)
    items.apply(ranking, rows=laminated, demand="sigma", capacity="sigma_a")
    sheared = _add_shear(items, sections, strengths, laminated, boat)

    owners, owner_of_strip = strips.distinct("owner")
    first_strip = np.unique(owner_of_strip, return_index=True)[1]
    table = Table(
        N_("Hull-girder stress in each member"), Topic.GIRDER, Picked((strips.each("name"), first_strip)), owners
    )
    table.edition = sections.edition
    owner_row, requirements = owner_of_strip[girder.strip_row], []
    for item, by, actual, limit, rows in (
        (N_("Hull-girder bending"), "U", "sigma", "sigma_a", laminated),
        (N_("Hull-girder shear"), "U_tau", "tau", "tau_a", sheared),
    ):
        present = np.bincount(owner_row[rows], minlength=table.size) > 0
        groups = Groups(np.where(rows, owner_row, -1), table.size)
        table.governing(items[by], groups, items[actual], items[limit], rows=present)
        requirements.append(at_most(item, table, actual, limit, present))
    headlines = [sections[symbol] for symbol in ("M_h", "M_s", "sigma_t", "sigma_c")]
    return Assessment([sections, table, items], requirements, midship_gap(boat), section_headlines=headlines)


def _add_shear(items: Table, sections: Table, strengths: Table, laminated: Mask, boat: Boat) -> Mask:
    """The shell takes the flow at the neutral axis, and a deck the flow at its edge."""
    girder = boat.girder
    on_deck, in_shell = (girder.strips.in_zones(zones)[girder.strip_row] for zones in (DECK_ZONES, SHELL_ZONES))
    moment, plates = items.apply(moment_above_axis), laminated & girder.is_plate
    for label, flow_label, suffix, counted, rows in (
        (moment.heading.label, N_("Shear flow in the shell"), "", girder.section_row, in_shell),
        (N_("The same, of decks"), N_("Shear flow in decks"), "_D", np.where(on_deck, girder.section_row, -1), on_deck),
    ):
        S = sections.total(moment.heading.called(label, "S" + suffix), moment, Groups(counted, sections.size))
        flow = sections.apply(shear_flow, shear_flow.heading.called(flow_label, "q" + suffix), rows=girder.sound, S=S)
        items.link(shear_flow.heading, flow.at(girder.section_row), plates & rows)
    sheared: Mask = plates & (in_shell | on_deck)
    items.sees(boat.stock.skins.table, girder.skin_row, "G", tau_u="tau")
    items.sees(buckling.plate_stiffnesses(boat.stock), girder.plating_row, "Gt")
    items.apply(shear_stress, rows=sheared)
    items.apply(allowed_shear, rows=sheared)
    items.apply(
        ranking, ranking.heading.called(N_("Utilisation"), "U_tau"), rows=sheared, demand="tau", capacity="tau_a"
    )
    return sheared


def _compressed(title: str, elements: RecordArrays, sections: Table, limits: Table, rows: Mask) -> Table:
    table = elements.table(title, Topic.GIRDER, limits)
    table.sees(sections, indices(elements.numbers("section")), "z_NA", M_hog="M_h", M_sag="M_s", EI_h="EI")
    table.given(Heading(N_("Lowest point"), "z_lo", "m", 3), elements.numbers("z_low"), rows=rows)
    table.given(Heading(N_("Highest point"), "z_hi", "m", 3), elements.numbers("z_high"), rows=rows)
    table.apply(buckling.compressive_strain, rows=rows)
    return table


def check_panel_buckling(
    panels: RecordArrays, plating_row: Indices, sections: Table, limits: Table, boat: Boat
) -> Findings:
    stiffnesses, sandwich = buckling.plate_stiffnesses(boat.stock), boat.stock.sandwich[plating_row]
    table = _compressed(N_("Panel buckling"), panels, sections, limits, np.ones(len(panels), bool))
    table.sees(stiffnesses, plating_row, "D_11", "D_22", "D_12", "D_66", "S", "Et")
    table.given(Heading(N_("Length"), "a", "m", 3), panels.numbers("along"))
    table.given(Heading(N_("Width"), "b", "m", 3), panels.numbers("across"))
    for formula in (buckling.plate_demand, buckling.half_waves, buckling.plate_buckling_load):
        table.apply(formula)
    table.link(buckling.with_core_shear.heading, table["N_cr"], ~sandwich)
    table.apply(buckling.with_core_shear, rows=sandwich)
    return Findings([stiffnesses, table], [at_most(N_("Panel buckling"), table, "N", "N_u")])


def check_column_buckling(stiffeners: RecordArrays, beams: Table, sections: Table, limits: Table) -> Findings:
    rows = stiffeners.having("kind", Kind.LONGITUDINAL) & stiffeners.flags("in_girder")
    table = _compressed(N_("Buckling of longitudinals"), stiffeners, sections, limits, rows)
    table.sees(beams, np.arange(beams.size), "EA", "EI", "l")
    table.apply(buckling.column_demand, rows=rows)
    table.apply(buckling.column_buckling_load, rows=rows)
    return Findings([table], [at_most(N_("Column buckling"), table, "P", "P_cr", rows)])
