"""Mass and centres by group, and the margin against the design displacement."""

from dataclasses import dataclass

import numpy as np

from ..hull.tanks import tanks_table
from ..i18n import N_, _
from ..memo import remembered
from ..model.horsepower import power_text
from ..model.hull import Liquid, Tank
from ..model.structure import BOTTOM_ZONES, BULKHEAD_ZONES, DECK_ZONES, HOUSE_ZONES, Zone
from ..model.weights import LIGHT_PARTS, WeightGroup, WeightItem
from ..trace.arithmetic import difference, product, ratio
from ..trace.checks import Findings, at_most
from ..trace.clause import Heading, Value, clause
from ..trace.column import Indices
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices, mask
from .takeoff import MASS, TAKE_OFF, TakeOff, X, Z

WITHIN_DISPLACEMENT = N_("Weight within the displacement")
IF_TOO_HEAVY = N_("Raise the displacement and the draught in the particulars, or lighten the boat.")
_PLATING_GROUPS = (
    (N_("Keel and bottom"), BOTTOM_ZONES),
    (N_("Sides and transom"), (Zone.SIDE, Zone.BULWARK, Zone.TRANSOM)),
    (N_("Decks"), (*DECK_ZONES, Zone.WET_DECK)),
    (N_("Bulkheads and tanks"), BULKHEAD_ZONES),
    (N_("Deckhouse"), HOUSE_ZONES),
)
_GROUP_OF_ZONE = {zone: row for row, (_label, zones) in enumerate(_PLATING_GROUPS) for zone in zones}
_STIFFENERS = len(_PLATING_GROUPS)
STRUCTURE_GROUPS = _STIFFENERS + 1
_MOMENTS = (
    (Heading(N_("Moment about the AP"), "mx", "kg·m", 0), X),
    (Heading(N_("Moment about the base"), "mz", "kg·m", 0), Z),
)


@clause(N_("Design displacement"), "m_design", "kg", TAKE_OFF, 1)
def _kilograms(Delta: Value) -> Value:
    return 1000 * Delta


def remarks_on(item: WeightItem) -> str:
    remarks = []
    if item.is_typical:
        remarks.append(_("typical mass"))
    if item.is_engine and item.power_kw:
        remarks.append(power_text(item.power_kw))
    if item.kind in LIGHT_PARTS:
        remarks.append(_("not structural"))
    return ", ".join(remarks)


@remembered
def _weight_list(items: tuple[WeightItem, ...], tanks: tuple[Tank, ...]) -> tuple[Table, Indices]:
    """With the fuel and water tanks, full."""
    order, each = list(WeightGroup), tanks_table(tanks)
    tank_rows = {tank.id: row for row, tank in enumerate(tanks) if tank.liquid is not Liquid.BALLAST}
    filled = (WeightItem(id=id, name=tanks[row].name, group=WeightGroup.LIQUIDS) for id, row in tank_rows.items())
    ordered = sorted((*items, *filled), key=lambda item: order.index(item.group))
    table = Table(N_("Weight list"), Topic.WEIGHT, [item.name for item in ordered], [item.id for item in ordered])
    table.texts[N_("Group")] = [_(item.group.label) for item in ordered]
    tank_row = indices([tank_rows.get(item.id, -1) for item in ordered])
    if any(item.kind or item.is_typical for item in items):
        table.texts[N_("Remarks")] = [remarks_on(item) for item in ordered]
    is_tank = tank_row >= 0
    is_several = mask([item.count > 1 for item in ordered])
    masses = [item.mass_kg for item in ordered]
    if is_several.any():
        table.entered("n", WeightItem, "count", [item.count for item in ordered], is_several)
        table.entered("m_1", WeightItem, "mass_kg", masses, is_several, label=N_("Mass of each"))
    mass = table.entered("m", WeightItem, "mass_kg", masses, ~is_tank & ~is_several)
    table.apply(product, mass.heading, rows=is_several, a="n", b="m_1")
    table.entered("x", WeightItem, "x_m", [item.x_m for item in ordered], ~is_tank)
    table.entered("z", WeightItem, "z_m", [item.z_m for item in ordered], ~is_tank)
    for symbol in ("m", "x", "z"):
        table.link(table[symbol].heading, each.look(symbol, tank_row), is_tank)
    return table, indices([STRUCTURE_GROUPS + order.index(item.group) for item in ordered])


@dataclass(frozen=True)
class Weight:
    boat: Table
    groups: Table
    parts: list[Table]
    findings: Findings
    is_whole: bool  # no part is left out for want of a material

    @property
    def listed(self) -> Table:
        """The weight list."""
        return self.parts[-1]


def weigh(take_off: TakeOff, items: tuple[WeightItem, ...], tanks: tuple[Tank, ...], inputs: Table) -> Weight:
    listed, listed_group = _weight_list(items, tanks)
    labels = [label for label, _zones in _PLATING_GROUPS] + [N_("Stiffeners")] + [group.label for group in WeightGroup]
    groups = Table(N_("Weight by group"), Topic.WEIGHT, [_(label) for label in labels])
    zones, zone_codes = take_off.plate_parts.distinct("zone")
    row = np.arange(groups.size)
    for table, group_row, rows in (
        (take_off.plates, indices([_GROUP_OF_ZONE[zone] for zone in zones])[zone_codes], row < _STIFFENERS),
        (take_off.beams, np.full(take_off.beams.size, _STIFFENERS), row == _STIFFENERS),
        (listed, listed_group, row > _STIFFENERS),
    ):
        by_group = Groups(group_row, groups.size)
        groups.total(MASS, table["m"], by_group, rows=rows)
        for moment, centre in _MOMENTS:
            groups.total(moment, table["m"], by_group, weights=table[centre.symbol], rows=rows)

    boat = Table(N_("Weight of the boat"), Topic.WEIGHT, boat=inputs)
    everything = Groups(np.zeros(groups.size, np.intp), 1)
    boat.total(
        MASS.called(N_("Structure"), "m_structure"), groups["m"], Groups(np.where(row < STRUCTURE_GROUPS, 0, -1), 1)
    )
    boat.total(MASS.called(N_("Loaded weight"), "m"), groups["m"], everything)
    for moment, centre in _MOMENTS:
        groups.apply(ratio, centre, a=moment.symbol, b="m")
        boat.total(moment, groups[moment.symbol], everything)
        boat.apply(ratio, centre, a=moment.symbol, b="m")
    findings = Findings([boat, groups, listed, tanks_table(tanks), *take_off.tables])
    if "Delta" in inputs.columns:
        boat.apply(_kilograms)
        boat.apply(difference, MASS.called(N_("Margin"), "margin"), a="m_design", b="m")
        findings.requirements.append(at_most(WITHIN_DISPLACEMENT, boat, "m", "m_design").advising(IF_TOO_HEAVY))
    return Weight(boat, groups, [take_off.plates, take_off.beams, listed], findings, take_off.is_whole)


def loads_of(weight: Weight) -> Table:
    """The lightship, and then each thing that a loading condition carries a share of."""
    carried = (WeightGroup.PERSONS, WeightGroup.PAYLOAD, WeightGroup.LIQUIDS)
    table = Table(N_("Full load"), Topic.STABILITY, [_("Lightship"), *(_(group.label) for group in carried)])
    rows = [0] * STRUCTURE_GROUPS + [carried.index(group) + 1 if group in carried else 0 for group in WeightGroup]
    for heading in (MASS, *(moment for moment, _centre in _MOMENTS)):
        table.total(heading, weight.groups[heading.symbol], Groups(indices(rows), table.size))
    return table
