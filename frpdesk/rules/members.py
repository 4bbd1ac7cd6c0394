"""What every rule book needs to know of the members before it can check them."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from ..i18n import N_, _
from ..laminate.stock import Stock
from ..memo import remembered
from ..model.particulars import Particulars
from ..model.project import BOAT
from ..model.record import specs
from ..model.structure import SHELL_ZONES, Pillar, Zone
from ..structure.elements import Element, Kind, RecordArrays
from ..structure.girder import plating_rows
from ..structure.profiles import Profiles
from ..trace.arithmetic import lesser
from ..trace.checks import Gap, Verdict
from ..trace.clause import PROJECT_CHOICE, Heading, Value, clause
from ..trace.column import Column, Floats, Indices, Mask
from ..trace.table import Table
from .interface import Assessment, Boat, Curve, Remit

METAL_REASON = N_("These rules cover laminates only, and this is metal or plywood.")
_PLYWOOD_REASON = N_(
    "Only BKI FRP ships and ISO cover plywood alone, and not in the shell or a tank. Name one as the fallback, or give "
    "it 2.4 mm of skin on each side."
)
_BULKER_REASON = N_(
    "Shear in its bulker felt is not checked, and matters in the shell or a tank. Agree it with the surveyor, or "
    "take the felt out."
)
_FOREMOST = PROJECT_CHOICE.noting(N_("A section is loaded at the foremost bay of the stretch that it stands for."))


@clause(N_("Load point"), "x", "m", _FOREMOST)
def load_position(x_0: Value, x_f: Value, l_x: Value) -> Value:
    return np.maximum(x_0, x_f - l_x / 2)


class Members:
    """A member is `checkable` if it is wholly laminated, held at both edges, and lacks no input.

    It is `ready` if the book is also asked to check it. So are `plywood` panels and the beams `on_plywood`, but for
    their plating.
    """

    def __init__(self, elements: RecordArrays, stock: Stock, profiles: Profiles, remit: Remit) -> None:
        self.elements, self._stock, self._profiles = elements, stock, profiles
        self.plating_row, self.profile_row = plating_rows(elements, stock), profiles.rows_of(elements)
        self.is_panel = elements.having("kind", Kind.PANEL)
        self.is_beam = elements.having("kind", Kind.LONGITUDINAL, Kind.FRAME)
        self.sandwich: Mask = stock.sandwich[self.plating_row]
        self.laminated: Mask = (stock.usable & ~stock.metal)[self.plating_row]
        complete = ~elements.flags("free_edge") & ~elements.flags("missing_head")
        sound = self.is_panel | (profiles.usable & ~profiles.metal)[self.profile_row]
        self.asked = elements.derived(remit, lambda element: remit.includes(element.owner))
        self.checkable: Mask = self.laminated & sound & complete
        self.ready: Mask = self.checkable & self.asked
        wooden = stock.plywood[self.plating_row] & sound & complete & self.asked
        self.plywood: Mask = wooden & self.is_panel
        self.on_plywood: Mask = wooden & self.is_beam

    @cached_property
    def _unready(self) -> dict[int, Gap]:
        rows = np.flatnonzero((self.is_panel | self.is_beam) & self.asked & ~self.ready).tolist()
        return {row: self._gap(self.elements.records[row], row) for row in rows}

    def gaps(self, except_for: Mask | None = None) -> list[Gap]:
        unready = [gap for row, gap in self._unready.items() if except_for is None or not except_for[row]]
        return unready + self._unchecked_bulker()

    def _unchecked_bulker(self) -> list[Gap]:
        """Its fabrics are checked as one skin, which they are only while the felt between them holds."""
        plies = self._stock.plies
        if not plies.is_bulker.any():
            return []
        has_bulker = np.isin(self.plating_row, plies.laminate_row[plies.is_bulker])
        return self.not_covered(has_bulker & self.is_panel & _holds_liquid(self.elements), _BULKER_REASON)

    def not_covered(self, rows: Mask, reason: str) -> list[Gap]:
        """For those of `rows` that are ready: the others have their own reasons."""

        def gap(element: Element) -> Gap:
            return element.gap(_item(element), _(reason), Verdict.NOT_COVERED)

        return self.elements.where(rows & self.ready & (self.is_panel | self.is_beam)).derived_list(reason, gap)

    def _gap(self, element: Element, row: int) -> Gap:
        is_panel, stock, profiles = element.kind is Kind.PANEL, self._stock, self._profiles
        gap = partial(element.gap, _item(element))
        plating_row, profile_row = self.plating_row[row], self.profile_row[row]
        if not (stock.usable[plating_row] or stock.plywood[plating_row]):
            fault = stock.fault(element.plating)
            return gap(fault if is_panel else _("It waits for its plating. {fault}").format(fault=fault))
        if not is_panel and not profiles.usable[profile_row]:
            return gap(profiles.faults[profile_row])
        if element.missing_head:
            return gap(element.missing_head)
        if stock.plywood[plating_row] and not element.free_edge:
            return gap(_(_PLYWOOD_REASON), Verdict.NOT_COVERED)
        if (stock.metal[plating_row] and not stock.plywood[plating_row]) or profiles.metal[profile_row]:
            return gap(_(METAL_REASON), Verdict.NOT_COVERED)
        reason = (
            _("One edge is free, which the rules do not cover. Join it to another strake, or put a longitudinal on it.")
            if is_panel
            else _("One end is free, which the rules do not cover. Put a longitudinal there, with a girder span.")
        )
        return gap(reason, Verdict.NOT_COVERED)


def _holds_liquid(elements: RecordArrays) -> Mask:
    return elements.in_zones((*SHELL_ZONES, Zone.HOUSE_SHELL)) | elements.flags("is_tank")


def _item(element: Element) -> str:
    return N_("Panel") if element.kind is Kind.PANEL else N_("Stiffener")


_members = remembered(Members)


def members_of(boat: Boat) -> Members:
    return _members(boat.elements, boat.stock, boat.profiles, boat.remit)


def plywood_is_covered(members: Members, stock: Stock) -> Mask:
    """Plywood of known strength, and its stiffeners, anywhere but in the shell or a tank."""
    strength_is_known = np.append(stock.platings["sigma_w"].filled(), False)[members.plating_row]
    covered: Mask = (members.plywood | members.on_plywood) & strength_is_known & ~_holds_liquid(members.elements)
    return covered


def waiting_for(particulars: Particulars, fields: Iterable[str]) -> Assessment | None:
    missing = [specs(Particulars)[field].title for field in fields if getattr(particulars, field) is None]
    if not missing:
        return None
    reason = _("Enter these particulars: {names}.").format(names=", ".join(missing))
    return Assessment(gaps=[Gap(BOAT, _("Whole boat"), N_("Particulars"), reason)], scope=reason)


def out_of_scope(why: str) -> Assessment:
    reason = _("The boat is outside this book's scope: {why}").format(why=why)
    return Assessment(gaps=[Gap(BOAT, _("Whole boat"), N_("Scope"), reason, Verdict.NOT_COVERED)], scope=reason)


def pillars_of(boat: Boat) -> list[Pillar]:
    return [pillar for pillar in boat.pillars if boat.remit.includes(pillar.id)]


def pillar_gaps(boat: Boat) -> list[Gap]:
    reason = _("This book has no formula for pillars here.")
    return [Gap(pillar.id, pillar.name, N_("Pillar"), reason, Verdict.NOT_COVERED) for pillar in pillars_of(boat)]


def midship_sections(boat: Boat) -> Mask:
    positions = np.array([section.x_m for section in boat.layout.sections]) / boat.inputs.value("L")
    amidships: Mask = (positions >= 0.3) & (positions <= 0.7)
    return amidships


def midship_gap(boat: Boat) -> list[Gap]:
    if not boat.layout.sections or midship_sections(boat).any():
        return []
    length = boat.inputs.value("L")
    reason = _("No section lies amidships. Put one between x = {aft:.2f} and {fore:.2f} m.")
    return [Gap(BOAT, _("Whole boat"), N_("Hull girder"), reason.format(aft=0.3 * length, fore=0.7 * length))]


def hardest_pressed(elements: RecordArrays, pressure: Floats, length: float, zones: Collection[Zone]) -> int | None:
    """The row of the panel in these zones with the greatest pressure, in the section nearest amidships."""
    drawn = elements.having("kind", Kind.PANEL) & (elements.numbers("section") >= 0)
    distance = np.abs(elements.numbers("x") - length / 2)
    rows = np.flatnonzero(drawn & (distance == distance[drawn].min(initial=np.inf)) & elements.in_zones(zones))
    return int(rows[pressure[rows].argmax()]) if len(rows) else None


def moved_along(panel: Element, positions: Floats) -> RecordArrays:
    return RecordArrays([replace(panel, x=x, x_fore=x, group=str(x)) for x in positions.tolist()])


def checked_points(elements: RecordArrays, x: Floats, pressure: Floats) -> Curve:
    drawn = elements.having("kind", Kind.PANEL) & (elements.numbers("section") >= 0)
    return Curve(_("Panels as checked"), x[drawn], pressure[drawn], marks=True)


def short_side_is_along(panels: RecordArrays) -> Mask:
    return panels.numbers("along") < panels.numbers("across")


def along_the_span(
    table: Table, heading: Heading, panels: RecordArrays, skins: Table, skin_row: Indices, stem: str
) -> Column:
    """A long panel bends across its short side; a squarer one is given the weaker direction."""
    along, long = short_side_is_along(panels), panels.numbers("long") >= 2 * panels.numbers("short")
    x, y = skins.look(stem + "x", skin_row), skins.look(stem + "y", skin_row)
    table.link(heading, x, long & along)
    table.link(heading, y, long & ~along)
    return table.apply(lesser, heading, rows=~long, a=x, b=y)
