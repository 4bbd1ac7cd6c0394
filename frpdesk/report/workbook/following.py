"""Which inputs the sheets can follow, and how far.

An input follows only if it is listed here, so a new one is safe until someone has shown that it does.
`tests/report/test_following.py` holds the list to what the engine does.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ...analysis.enclosure import TONNAGE_FIELDS
from ...analysis.general import outboards_lie_abaft_m
from ...analysis.results import Workings
from ...hull.form import SYMBOLS
from ...laminate.catalogue import CORE_FIELDS
from ...laminate.defaults import CORE_HEADINGS
from ...laminate.layup import THINNEST_SKIN_ON_PLYWOOD_MM
from ...laminate.skins import SYMBOLS as SKIN_SYMBOLS
from ...laminate.stock import GREATEST_THICKNESS_MISMATCH
from ...model.business import Business, Expense, Item, Quotation, Rate, Repair, Trade, Year
from ...model.fields import Number
from ...model.hull import Powering
from ...model.laminates import Ply, SkinValues
from ...model.materials import (
    DEFAULT_DENSITIES_KG_M3,
    Core,
    CoreFamily,
    Costing,
    ExchangeRate,
    Fabric,
    Gelcoat,
    Metal,
    Resin,
    Sheet,
    Supply,
)
from ...model.particulars import Particulars
from ...model.project import Override
from ...model.record import Record, fields_of, specs
from ...model.structure import Member, Profile, Shape
from ...model.weights import WeightGroup, WeightItem
from ...trace.checks import Bound
from ...trace.column import Cell, Column, Origin, View
from ...trace.sources import Applied, Given
from ...trace.table import Table, Topic


def _range(kind: type[Record], name: str) -> Number:
    spec = specs(kind)[name]
    assert isinstance(spec, Number)
    return spec


_COMMERCIAL = (Costing, Quotation, Item, Repair, Business, Trade, Expense, Year)
# The engine uses these through clauses alone. The main dimensions, by contrast, also move spans, scope and the hull.
_FIELDS: dict[type[Record], tuple[str, ...]] = {
    Particulars: (
        "speed_kn",
        "wave_height_m",
        "acceleration_m_s2",
        "buckling_factor",
        "deck_spaces_m3",
        "enclosed_volume_m3",
    ),
    Ply: ("mass_g_m2", "fibre_pct", "thickness_mm"),
    Fabric: ("density_g_cm3", "price", "pack"),
    Resin: ("density_g_cm3", "catalyst_pct"),
    Gelcoat: ("density_g_cm3",),
    Supply: ("density_g_cm3",),
    Metal: ("density_g_cm3",),
    Core: ("density_kg_m3", "adhesive_kg_m2"),
    Sheet: ("price",),
    Profile: ("height_mm", "crown_mm", "base_mm", "bonding_mm"),
    WeightItem: ("mass_kg", "x_m", "z_m", "price"),
    Powering: ("consumption_kg_kwh", "fuel_l"),
    **{kind: fields_of(kind, Number) for kind in _COMMERCIAL},
}
# By identity, since fields that are declared alike compare equal.
_FOLLOWED = {id(_range(kind, name)) for kind, names in _FIELDS.items() for name in names}
# A typed thickness is left out: it decides whether the skin is taken on trust.
_SKIN_PROPERTIES = {name: symbol for name, symbol in SKIN_SYMBOLS.items() if name != "thickness_mm"}
# The same for inputs whose cells do not name their field.
_BY_SYMBOL: dict[tuple[Topic, str], Number] = {
    **{(Topic.LAMINATES, symbol): _range(SkinValues, name) for name, symbol in _SKIN_PROPERTIES.items()},
    **{
        (Topic.MATERIALS, heading.symbol): _range(Core, name)
        for heading, name in zip(CORE_HEADINGS, CORE_FIELDS, strict=True)
    },
    (Topic.MATERIALS, "rate"): _range(ExchangeRate, "rate"),
    (Topic.WEIGHT, "size"): _range(Member, "area_m2"),
    (Topic.WEIGHT, "x"): _range(WeightItem, "x_m"),
    (Topic.WEIGHT, "z"): _range(WeightItem, "z_m"),
    (Topic.BUILD, "h"): _range(Rate, "hours_m2"),
    (Topic.BUSINESS, "N"): _range(Quotation, "boats"),
    (Topic.BUSINESS, "boat"): _range(Business, "boat_price"),
    (Topic.BUSINESS, "tooling"): _range(Business, "tooling"),
}
_PRICES = {
    id(_range(kind, name))
    for kind, name in ((Fabric, "price"), (Fabric, "pack"), (Sheet, "price"), (ExchangeRate, "rate"))
}
# Weights reach the hull girder only through its loads, and are then pinned.
_APART_FROM_STRENGTH = (
    Topic.WEIGHT,
    Topic.COST,
    Topic.QUOTATION,
    Topic.BUILD,
    Topic.PURCHASE,
    Topic.REPAIR,
    Topic.BUSINESS,
    Topic.POWER,
)


@dataclass
class Reach:
    """Where this project's calculation stops being a formula of its inputs."""

    pinned: list[Cell] = field(default_factory=list)  # nothing that these are made from may change
    bounds: list[Bound] = field(default_factory=list)


def followed_range(cell: Cell) -> Number | None:
    """The values that the formulas can follow in this cell. None unless it is an input that they follow."""
    source, table = cell.source, cell.column.table
    if not isinstance(source, Given) or not isinstance(table, Table):
        return None
    if source.origin is Origin.OVERRIDE:
        return _range(Override, "value")
    if source.limits:
        return source.limits if id(source.limits) in _FOLLOWED else None
    if source.origin is Origin.INPUT or source.origin.replaces:
        return _BY_SYMBOL.get((table.topic, cell.column.heading.symbol))
    return None


def bears_on_strength(cell: Cell) -> bool:
    """Whether a change in this input could make another bay of a member govern."""
    table = cell.column.table
    is_commercial = id(followed_range(cell)) in _PRICES
    return not (is_commercial or (isinstance(table, Table) and table.topic in _APART_FROM_STRENGTH))


def cells_behind(cells: Iterable[Cell]) -> set[Cell]:
    """These cells, and all that they are made from."""
    found = set(cells)
    waiting = list(found)
    while waiting:
        fresh = set(_made_from(waiting.pop())) - found
        found |= fresh
        waiting += fresh
    return found


def _made_from(cell: Cell) -> Iterator[Cell]:
    source = cell.source
    if isinstance(source, Applied):  # far quicker than tracing the clause
        yield from (operand.cell(cell.row) for operand in source.operands if isinstance(operand, Column | View))
    elif (term := cell.trace()) is not None:
        yield from (node.subject for node in term.descendants() if node.operation == "cell")


def reach_of(workings: Workings) -> Reach:
    reach = Reach()
    for _rules, findings in workings.findings:
        reach.bounds += findings.bounds
    _limit_by_sea(reach, workings)
    _limit_by_evidence(reach, workings)
    _limit_engines(reach, workings)
    _limit_tonnage(reach, workings)
    _limit_overrides(reach, workings)
    _limit_cores(reach, workings)
    _limit_plywood(reach, workings)
    _limit_typed_skins(reach, workings)
    _limit_profiles(reach, workings)
    _limit_sections(reach, workings)
    _limit_business(reach, workings)
    return reach


def _limit_by_sea(reach: Reach, workings: Workings) -> None:
    """Hull-girder loads that were solved from the weights hold for those weights, and waves for that speed."""
    sea, inputs = workings.boat.sea, workings.boat.inputs
    is_used = any("M_Sh" in table.columns or "M_Wh" in table.columns for _rules, table in workings.tables)
    if not (sea and is_used):
        return
    reach.pinned += [workings.weight.boat[symbol].cell(0) for symbol in ("m", "x", "z")]
    if sea.settings.solutions and "V" in inputs.columns:
        reach.pinned.append(inputs["V"].cell(0))


def _limit_by_evidence(reach: Reach, workings: Workings) -> None:
    """A test or a gauging speaks only for the lay-up that it was made on."""
    measured = {series.laminate for series in workings.project.tests}
    measured |= set(workings.boat.gauged.owners)
    plies = workings.boat.stock.plies.table
    for row, laminate in enumerate(plies.owners):
        if laminate in measured:
            reach.pinned += [column.cell(row) for column in plies.columns.values()]


def _limit_engines(reach: Reach, workings: Workings) -> None:
    """The engines count as outboards if the heaviest machinery lies at the transom."""
    project = workings.completed
    limit_m = outboards_lie_abaft_m(project)
    machinery = {item.id for item in project.weights if item.group is WeightGroup.MACHINERY}
    _plates, _beams, listed = workings.weight.parts
    rows = [row for row, owner in enumerate(listed.owners) if owner in machinery]
    reach.bounds += [Bound.between(listed["x"].cell(row), limit_m) for row in rows]
    if len({listed.value("x", row) < limit_m for row in rows}) > 1:  # then it matters which is the heaviest
        reach.pinned += [listed["m"].cell(row) for row in rows]


def _limit_tonnage(reach: Reach, workings: Workings) -> None:
    """An arranged boat's volumes are checked against its arrangement, which the sheets do not hold."""
    if workings.boat.layout.geometry:
        reach.pinned += [workings.boat.inputs[SYMBOLS[name]].cell(0) for name in TONNAGE_FIELDS]


def _limit_overrides(reach: Reach, workings: Workings) -> None:
    """One override may fill several cells, and a change in one of them would not reach the others."""
    filled: dict[tuple[str, str], list[Cell]] = {}
    for cell in workings.replaced:
        if cell.source and cell.source.origin is Origin.OVERRIDE:
            owner = cell.column.table.owners[cell.row]
            filled.setdefault((owner, cell.column.heading.symbol), []).append(cell)
    reach.pinned += [cell for cells in filled.values() if len(cells) > 1 for cell in cells]


def _limit_cores(reach: Reach, workings: Workings) -> None:
    """Default properties exist only for some densities."""
    catalogue = workings.boat.stock.catalogue
    for core in catalogue.records:
        if isinstance(core, Core) and _needs_default_density(core):
            density = catalogue.cores["rho_c"].cell(catalogue.core_row[core.id])
            reach.bounds.append(Bound(density, *DEFAULT_DENSITIES_KG_M3[core.family]))


def _needs_default_density(core: Core) -> bool:
    return core.family is CoreFamily.PLYWOOD or any(getattr(core, name) is None for name in CORE_FIELDS)


def _limit_plywood(reach: Reach, workings: Workings) -> None:
    """The thickness of its skins decides whether plywood is checked as a sandwich or alone."""
    stock = workings.boat.stock
    for row, layup in enumerate(stock.plies.layups):
        if layup.sheathed:
            reach.pinned += [stock.plies.table["t"].cell(ply) for ply in layup.rows if stock.plies.is_fabric[ply]]
        elif layup.on_plywood and layup.skins:
            skins = (stock.skins.table["t_0"].cell(int(side[row])) for side in (stock.outer, stock.inner))
            reach.bounds += [Bound(skin, least=THINNEST_SKIN_ON_PLYWOOD_MM) for skin in skins]


def _limit_typed_skins(reach: Reach, workings: Workings) -> None:
    """A typed thickness well beyond that of the plies remains to be tested."""
    skins = workings.boat.stock.skins
    for row, known in enumerate(skins.known):
        if known.thickness_mm:
            least_from_plies = known.thickness_mm / (1 + GREATEST_THICKNESS_MISMATCH)
            reach.bounds.append(Bound.between(skins.table["t_0"].cell(row), least_from_plies))


def _limit_profiles(reach: Reach, workings: Workings) -> None:
    """A profile must be higher than its crown is thick. It may lack bonding flanges, and a bulb's is looked up."""
    profiles = workings.boat.profiles
    for row, profile in enumerate(profiles.records):
        if not profiles.usable[row]:
            continue
        reach.bounds.append(Bound.between(profiles.table["h_w"].cell(row), 0))
        if profiles.table["b_f"].source(row):
            reach.bounds.append(Bound.between(profiles.table["b_f"].cell(row), 0))
        if profile.shape is Shape.BULB:
            reach.pinned += [profiles.table[symbol].cell(row) for symbol in ("H", "b_c")]


def _limit_sections(reach: Reach, workings: Workings) -> None:
    """A section is checked only while its neutral axis lies below the deck."""
    girder = workings.boat.girder
    for row, is_sound in enumerate(girder.sound):
        if is_sound:
            reach.bounds.append(Bound.between(girder.sections["z_NA"].cell(row), girder.sections.value("z_D", row)))


def _limit_business(reach: Reach, workings: Workings) -> None:
    """With no loan there is no table of repayments, and a loan beyond the capital has no appraisal."""
    appraisal = workings.commerce.appraisal
    if isinstance(appraisal, str):
        return
    reach.pinned.append(appraisal.inputs["g"].cell(0))  # it is limited by the term and by the kind of repayment
    reach.bounds.append(Bound(appraisal.capital["equity"].cell(0), 0, math.inf))
    if appraisal.loan is None:
        reach.pinned.append(appraisal.inputs["loan"].cell(0))
