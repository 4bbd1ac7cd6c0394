"""Applies the steel rules to a ship, and says what could not be checked."""

from functools import partial

import numpy as np

from ...i18n import N_, _
from ...model.materials import Material, Metal
from ...model.structure import Shape
from ...structure.elements import Element, Kind
from ...structure.girder import plating_rows
from ...structure.profiles import part_platings
from ...structure.shear_flow import shear_flow
from ...trace.checks import Gap, Notice, Verdict
from ...trace.column import Floats, Mask
from ...trace.table import Table, Topic, indices, mask
from ..interface import Assessment, Boat
from ..members import midship_gap, out_of_scope, pillar_gaps, waiting_for
from ..shell import check_keel_width
from . import local
from .book import Book, ship_table
from .girder import rule_curves, section_loads
from .members import check_longitudinals, check_plates

_NEEDED = ("length_m", "breadth_m", "depth_m", "draught_m", "displacement_t", "speed_kn")
_OUTSTANDS = {Shape.FLAT_BAR: 0, Shape.ANGLE: 1, Shape.BULB: 1, Shape.TEE: 2}
_STEEL_MODULI_MPA = (190_000, 215_000)


def _is_steel(boat: Boat) -> Mask:
    """By plating, with one more for "not chosen"."""
    catalogue = boat.stock.catalogue
    records = (
        catalogue.records[catalogue.row[id]] if id in catalogue.metal_row else None for id in boat.stock.platings.owners
    )
    least, most = _STEEL_MODULI_MPA

    def is_steel(record: Material | None) -> bool:
        if not isinstance(record, Metal) or record.plywood:
            return False
        return bool(record.yield_mpa) and least <= record.modulus_mpa <= most

    return mask([*map(is_steel, records), False])


def _doubts(ship: Table, boat: Boat, book: Book) -> list[str]:
    length, breadth, depth, value = *map(ship.value, ("L_r", "B", "H")), ship.value
    special = {
        "L/B ≤ 5": length <= 5 * breadth,
        "B/D ≥ 2.5": breadth >= 2.5 * depth,
        "Cb < 0.6": value("Delta") < 0.6 * 1.025 * length * breadth * value("T"),
    }
    text = _("UR S11 asks for special consideration of a ship with {limits}.")
    doubts = [text.format(limits=", ".join(limit for limit, broken in special.items() if broken))] * any(
        special.values()
    )
    if value("c_v") > 1:
        doubts.append(
            _("GL raises the wave shear of a ship this fast, in a way that is not known here and is left out.")
        )
    if 0.65 * value("c_v") >= 0.99:
        doubts.append(_("The ship is so fast that GL's sagging moment stays at its peak right up to the bow."))
    shares = [section.x_m / length for section in boat.layout.sections]
    if not any(0.15 <= share <= 0.35 or 0.65 <= share <= 0.85 for share in shares):
        doubts.append(
            _("Shear is greatest near the quarter lengths, where no section is drawn and so none is checked.")
        )
    return doubts


def _why_not(element: Element, steel: Mask, boat: Boat, book: Book) -> tuple[str, Verdict] | None:
    """Why this element's strength under the hull girder cannot be checked."""
    stock, profiles, row = boat.stock, boat.profiles, boat.stock.rows([element.plating])[0]
    profile = profiles.rows([element.profile])[0]
    if not stock.usable[row]:
        return stock.fault(element.plating), Verdict.MISSING_INPUT
    if element.section < 0 or element.kind is Kind.FRAME:
        return _("Only the plates and longitudinals of a section are covered here."), Verdict.NOT_COVERED
    if element.kind is Kind.LONGITUDINAL and not profiles.usable[profile]:
        return profiles.faults[profile], Verdict.MISSING_INPUT
    parts = [row, *(part_platings(profiles.records[profile], stock).values() if profile >= 0 else ())]
    if not steel[parts].all():
        return _("These rules cover steel with a yield stress, and this is not."), Verdict.NOT_COVERED
    if element.free_edge or (profile >= 0 and profiles.records[profile].shape not in _OUTSTANDS):
        return _("A free edge or a top hat is not covered here."), Verdict.NOT_COVERED
    return None if boat.girder.sound[element.section] else (_("It waits for its section."), Verdict.MISSING_INPUT)


def _why_not_locally(element: Element, length: float, book: Book) -> tuple[str, Verdict] | None:
    if not book.is_gl:
        return _("UR S11 covers the hull girder alone. Choose GL as the fallback book."), Verdict.NOT_COVERED
    if element.zone not in local.COVERED or element.is_tank:
        return _("The parts of this book that are available have no pressure for it."), Verdict.NOT_COVERED
    if element.zone in local.LOADED_DECKS and element.deck_load is None:
        return _("Enter its deck load."), Verdict.MISSING_INPUT
    if element.deck_load is not None and not 0.2 <= element.x / length <= 0.7:
        return _("The acceleration of a deck load is known only from 0.2 L to 0.7 L."), Verdict.NOT_COVERED
    if element.kind is Kind.LONGITUDINAL and not element.fixed:
        return _("The formula is for a longitudinal that runs on over its supports."), Verdict.NOT_COVERED
    return None


def _flows(boat: Boat, result: Assessment) -> Floats:
    """For each panel of each section, in the layout's order."""
    elements = boat.elements
    found = np.tile([0.0, 1], (len(elements), 1))
    for index, section in enumerate(boat.layout.sections):
        stretches = shear_flow(section, index, boat.girder, boat.stock) if boat.girder.sound[index] else []
        if stretches is None:
            reason = _("Its plates fall into separate parts, which cannot share the shear. Join them.")
            result.gaps.append(Gap(section.id, section.name, N_("Hull-girder shear"), reason))
        elif stretches:
            rows = elements.having("kind", Kind.PANEL) & (elements.numbers("section") == index)
            flows = [(abs(stretch.flow).max(initial=0), stretch.thickness) for stretch in stretches]
            if section.is_tied:  # its bays are divided in their own ways, so each takes its strake's greatest
                rising = sorted(zip(flows, (stretch.strake for stretch in stretches), strict=True))
                greatest = {strake: flow for flow, strake in rising}
                flows = [greatest.get(owner, (0, 1)) for owner in elements.where(rows).each("owner")]
            found[rows] = np.reshape(flows, (-1, 2))
    return found


def assess(book: Book, boat: Boat) -> Assessment:
    steel, girder = _is_steel(boat), boat.girder
    if not steel[girder.plating_row].all() or boat.particulars.twin_hull:
        return out_of_scope(_("it is for monohulls of steel, with its yield stress given."))
    if waiting := waiting_for(boat.particulars, _NEEDED):
        return waiting
    ship, elements = ship_table(boat.particulars, boat.inputs, book), boat.elements
    length = ship.value("L_r")
    if not book.is_gl and not 90 <= length < 500:
        return out_of_scope(_("it is for ships of 90 to 500 m."))
    sections, found = section_loads(ship, boat, book)
    result = Assessment(
        [ship],
        gaps=midship_gap(boat) + pillar_gaps(boat),
        notices=[*map(Notice, _doubts(ship, boat, book))],
        scope=_("Applies: a steel ship."),
        headlines=[ship[symbol] for symbol in ("c_0", "M_hog", "M_sag", "Q_0", "c_v")],
        section_headlines=[sections[symbol] for symbol in ("M_h", "M_s", "Q_h", "sigma_D", "sigma_K")],
        girder_curves=partial(rule_curves, ship),
    )
    result.include(found)
    ready = np.zeros(len(elements), bool)
    for row, element in enumerate(elements.records):
        if element.kind is not Kind.LOAD_POINT:
            fault = _why_not(element, steel, boat, book)
            ready[row] = not fault
            if fault := fault or _why_not_locally(element, length, book):
                item = N_("Panel") if element.kind is Kind.PANEL else N_("Stiffener")
                result.gaps.append(element.gap(item, *fault))
    _check_members(result, ready, sections, boat, book)
    if book.is_gl:
        widths = Table(N_("Keel"), Topic.PANELS, boat=ship)
        widths.apply(local.keel_width)
        result.tables.append(widths)
        result.include(check_keel_width(boat, widths, "b_k0"))
    return result


def _check_members(result: Assessment, ready: Mask, sections: Table, boat: Boat, book: Book) -> None:
    elements = boat.elements
    profiles = boat.profiles
    flows = _flows(boat, result)
    if panels := elements.where(ready & elements.having("kind", Kind.PANEL)):
        found = check_plates(panels, plating_rows(panels, boat.stock), flows[panels.rows], sections, boat)
        result.include(found)
        if book.is_gl:
            result.include(local.check_thickness(found.tables[0], panels, boat))
            result.pressures.append(found.tables[0]["p"])
    if beams := elements.where(ready & elements.having("kind", Kind.LONGITUDINAL)):
        profile_row = profiles.rows_of(beams)
        records = [profiles.records[row] for row in profile_row]
        webs = boat.stock.rows((one.web, one.web_thickness_mm) for one in records)
        tips = beams.numbers("z") + beams.numbers("rise") * np.array([one.height_mm for one in records]) / 1000
        rows, sides = (
            (plating_rows(beams, boat.stock), profile_row, webs),
            indices([_OUTSTANDS[one.shape] for one in records]),
        )
        found = check_longitudinals(beams, rows, sides, tips, sections, boat)
        result.include(found)
        if book.is_gl:
            result.include(local.check_modulus(found.tables[0], beams, boat))
            result.pressures.append(found.tables[0]["p"])
