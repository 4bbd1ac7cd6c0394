"""Areas, lengths and masses of every part, and the quantities of material that they add up to."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..i18n import N_
from ..laminate.stock import Stock
from ..memo import remembered
from ..model.materials import Costing
from ..model.structure import CrossMember, Shape, Zone
from ..structure.elements import Part, RecordArrays
from ..structure.foam import Foam
from ..structure.girder import plating_rows
from ..structure.profiles import Profiles
from ..trace.arithmetic import product
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Column, Indices, Mask, Origin, Picked
from ..trace.sources import Given, Groups
from ..trace.table import Table, Topic, indices

TAKE_OFF = Reference(N_("Take-off"), Basis.WORKED_EXAMPLE)
MASS = Heading(N_("Mass"), "m", "kg", 1)
X, Z = Heading(N_("LCG"), "x", "m"), Heading(N_("VCG"), "z", "m")
_AREA = Heading(N_("Area"), "A", "m²")
_PER_METRE = Heading(N_("Mass per metre"), "m_1", "kg/m")
_PER_AREA = Heading(N_("Mass per area, with overlap"), "m_1", "kg/m²")
ALLOWANCES = {
    "overlap_pct": "k_lap",
    "fabric_waste_pct": "k_fabric",
    "resin_waste_pct": "k_resin",
    "other_waste_pct": "k_rest",
}


@clause(N_("With allowance"), "m", "kg", TAKE_OFF, 1)
def with_allowance(net: Value, k: Value) -> Value:
    return net * (1 + k / 100)


@clause(N_("Per metre"), "m_1", "kg/m", TAKE_OFF)
def _per_metre(size_mm: Value, per_unit: Value) -> Value:
    return size_mm * per_unit / 1000


@clause(_PER_METRE.label, "m_1", "kg/m", TAKE_OFF)
def _profile_mass(m_lam: Value, m_f: Value) -> Value:
    return m_lam + m_f


@clause(_AREA.label, "A", "m²", TAKE_OFF)
def _total_area(A_p: Value, A_s: Value) -> Value:
    return A_p + A_s


@clause(MASS.label, "m", "kg", TAKE_OFF, 1)
def _foam_mass(size: Value, rho: Value) -> Value:
    return 1000 * rho * size


@dataclass(frozen=True, eq=False)
class TakeOff:
    plates: Table
    plate_parts: RecordArrays
    beams: Table
    beam_parts: RecordArrays
    platings: Table  # the whole area of each, in the stock's rows
    profiles: Table  # the whole length of each
    former_row: Indices  # by profile, in the catalogue's rows; -1 for none
    girths: Table  # the area of each laminate in each profile
    plate_plating: Indices  # in the stock's rows
    girth_plating: Indices
    foam: Table  # in the spaces
    foam_parts: Sequence[Foam]
    foam_row: Indices  # in the catalogue's rows
    tables: list[Table]
    is_whole: bool


@remembered
def allowances_of(costing: Costing) -> Table:
    table = Table(N_("Allowances"), Topic.MATERIALS)
    for field, symbol in ALLOWANCES.items():
        table.entered(symbol, Costing, field, getattr(costing, field))
    return table


@lru_cache(maxsize=8)
def _by_material(parts: RecordArrays, cross_members: tuple[CrossMember, ...], breadth: float) -> RecordArrays:
    """Sorted, so that each of the workbook's totals sums a few ranges and not every other row."""
    crossing = [
        Part(one.id, one.name, Zone.WET_DECK, breadth, one.x_m, one.z_m, profile=one.profile, count=one.count)
        for one in cross_members
        if one.weighed
    ]
    zones = list(Zone)
    ordered = sorted(
        [*parts.records, *crossing], key=lambda part: (str(part.plating), str(part.profile), zones.index(part.zone))
    )
    return RecordArrays(ordered)


def _parts_table(title: str, parts: RecordArrays, size: Heading, materials: Picked) -> Table:
    table = Table(title, Topic.WEIGHT, parts.each("name"), parts.each("owner"))
    table.texts[N_("Made of")] = materials
    table.given(Heading(N_("Number"), "n", "", 0), parts.numbers("count"))
    table.given(size.called(size.label, "size"), parts.numbers("size"), Origin.INPUT)
    table.replace("size", parts.numbers("typed_size"), Given(Origin.TYPED))
    table.apply(product, size.called(N_("In all"), "whole"), a="n", b="size")
    return table


def _add_masses(table: Table, parts: RecordArrays, per_unit: Column, rows: Indices) -> None:
    table.link(per_unit.heading, per_unit.at(rows))
    table.apply(product, MASS, a="whole", b="m_1")
    table.given(X, parts.numbers("x"), Origin.INPUT)
    table.given(Z, parts.numbers("z"), Origin.INPUT)


def take_off(
    plate_parts: RecordArrays,
    beam_parts: RecordArrays,
    cross_members: tuple[CrossMember, ...],
    breadth: float,
    stock: Stock,
    profiles: Profiles,
    allowances: Table,
    foam_parts: Sequence[Foam] = (),
) -> TakeOff:
    """Parts whose material is not chosen yet are left out: their checks say so."""
    plate_parts, beam_parts = (_by_material(plate_parts, (), 0), _by_material(beam_parts, cross_members, breadth))
    count = len(plate_parts) + len(beam_parts)
    plate_parts = plate_parts.where(plating_rows(plate_parts, stock) >= 0)
    beam_parts = beam_parts.where(profiles.usable[profiles.rows_of(beam_parts)])
    plating_row, profile_row = plating_rows(plate_parts, stock), profiles.rows_of(beam_parts)

    platings = Table(N_("Area of each laminate"), Topic.COST, stock.platings.names, stock.platings.owners, allowances)
    metal: Mask = stock.metal[:-1]
    lap = platings.link(allowances["k_lap"].heading.called(N_("Overlap"), "k"), platings.find("k_lap"), ~metal)
    platings.given(lap.heading, 0, rows=metal)
    platings.apply(with_allowance, _PER_AREA, net=stock.platings.look("m", np.arange(platings.size)))
    plates = _parts_table(N_("Plating"), plate_parts, _AREA, Picked((stock.platings.names, plating_row)))
    _add_masses(plates, plate_parts, platings["m_1"], plating_row)

    length = Heading(N_("Length"), "l", "m")
    beams = _parts_table(N_("Stiffeners"), beam_parts, length, Picked((profiles.table.names, profile_row)))
    lengths = Table(N_("Length of each profile"), Topic.COST, profiles.table.names, profiles.table.owners)
    lengths.total(length, beams["whole"], Groups(profile_row, lengths.size))
    girths, girth_plating, former_row = _add_profile_masses(lengths, platings, stock, profiles)
    _add_masses(beams, beam_parts, lengths["m_1"], profile_row)

    platings.total(_AREA.called(N_("As plating"), "A_p"), plates["whole"], Groups(plating_row, platings.size))
    platings.apply(_total_area)
    foam, foam_row = _foam_table(foam_parts, stock)
    tables = [plates, beams, platings, lengths, girths]
    if foam_parts:
        tables.insert(2, foam)
    return TakeOff(
        plates=plates,
        plate_parts=plate_parts,
        beams=beams,
        beam_parts=beam_parts,
        platings=platings,
        profiles=lengths,
        former_row=former_row,
        girths=girths,
        plate_plating=plating_row,
        girth_plating=girth_plating,
        foam=foam,
        foam_parts=foam_parts,
        foam_row=foam_row,
        tables=tables,
        is_whole=count == plates.size + beams.size,
    )


def _foam_table(parts: Sequence[Foam], stock: Stock) -> tuple[Table, Indices]:
    materials = stock.catalogue.materials
    material_row = indices([stock.catalogue.row[part.supply] for part in parts])
    table = Table(N_("Foam"), Topic.WEIGHT, [part.name for part in parts], [part.owner for part in parts])
    table.texts[N_("Made of")] = Picked((materials.names, material_row))
    table.given(Heading(N_("Volume"), "size", "m³", 3), [part.volume_m3 for part in parts])
    table.copy(materials, material_row, "rho")
    table.apply(_foam_mass)
    table.given(X, [part.x_m for part in parts])
    table.given(Z, [part.z_m for part in parts])
    return table, material_row


def _add_profile_masses(
    lengths: Table, platings: Table, stock: Stock, profiles: Profiles
) -> tuple[Table, Indices, Indices]:
    # A sandwich web has a row for each of its skins, but its laminate is counted once.
    part_row = np.flatnonzero(profiles.skin_row == stock.outer[profiles.plating_row])
    profile_row, plating_row = profiles.profile_row[part_row], profiles.plating_row[part_row]
    girths = Table(N_("Laminate in each profile"), Topic.COST, Picked((profiles.parts.names, part_row)))
    girths.copy(profiles.parts, part_row, "g")
    girths.apply(_per_metre, _PER_METRE, size_mm="g", per_unit=platings.look("m_1", plating_row))
    girths.apply(_per_metre, _AREA, size_mm="g", per_unit=lengths.look("l", profile_row))
    platings.total(_AREA.called(N_("In profiles"), "A_s"), girths["A"], Groups(plating_row, platings.size))

    formers = [one.former if one.shape is Shape.TOP_HAT else None for one in profiles.records]
    former_row = np.where(profiles.usable[:-1], indices([stock.catalogue.row.get(id or "", -1) for id in formers]), -1)
    laminate, former = _PER_METRE.called(N_("Laminate"), "m_lam"), _PER_METRE.called(N_("Former"), "m_f")
    lengths.total(laminate, girths["m_1"], Groups(profile_row, lengths.size))
    lengths.given(former, 0)
    section, density = (
        profiles.table.look("A_f", np.arange(lengths.size)),
        stock.catalogue.materials.look("rho", former_row),
    )
    lengths.apply(_per_metre, former, rows=former_row >= 0, size_mm=section, per_unit=density)
    lengths.apply(_profile_mass)
    return girths, plating_row, former_row
