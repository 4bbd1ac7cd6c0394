"""What the books that size a single-skin shell by its glass weight have in common."""

from typing import NamedTuple

import numpy as np

from ..i18n import N_, _
from ..model.structure import BOTTOM_ZONES, Zone
from ..structure.elements import Kind, RecordArrays
from ..structure.layout import Layout
from ..trace.checks import Findings, Gap, at_least
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Mask
from ..trace.table import Table, Topic
from .interface import Boat
from .members import members_of, pillar_gaps

_MEAN = Reference(N_("Scantling length"), Basis.WORKED_EXAMPLE)
_ONLY_THE_SHELL = N_("Only the single-skin shell is covered by the parts of this book that are available.")
_TANKS = N_("The parts of this book that are available have no tank pressures.")
_SIDES = (Zone.SIDE, Zone.BULWARK, Zone.TRANSOM)


@clause(N_("Scantling length"), "L_s", "m", _MEAN)
def scantling_length(L_OA: Value, L: Value) -> Value:
    return (L_OA + L) / 2


class Shell(NamedTuple):
    panels: RecordArrays
    table: Table
    bottom: Mask
    gaps: list[Gap]


def single_skin_shell(boat: Boat, craft: Table) -> Shell:
    """A table of the shell's panels with their glass, and a gap for every other member."""
    members = members_of(boat)
    elements = members.elements
    in_shell = members.is_panel & elements.in_zones((*BOTTOM_ZONES, *_SIDES)) & ~members.sandwich
    tank = elements.flags("is_tank")
    panels = elements.where(in_shell & members.ready)
    table = panels.table(N_("Shell panels"), Topic.PANELS, craft)
    table.given(Heading(N_("Short side"), "b", "mm", 0), 1000 * panels.numbers("short"))
    glass = boat.stock.skins.table.look("W_g", boat.stock.outer[members.plating_row[panels.rows]])
    table.link(Heading(N_("Glass weight"), "W_g", "g/m²", 0), glass)
    gaps = (
        members.gaps() + members.not_covered(~in_shell, _ONLY_THE_SHELL) + members.not_covered(in_shell & tank, _TANKS)
    )
    return Shell(panels, table, panels.in_zones(BOTTOM_ZONES), gaps + pillar_gaps(boat))


def forms_the_keel(panels: RecordArrays, layout: Layout) -> Mask:
    """A keel strake or, in a section that has none, the bottom plating that reaches the keel."""
    with_keel = {
        index for index, one in enumerate(layout.sections) if any(strake.zone is Zone.KEEL for strake in one.strakes)
    }
    return panels.derived(
        "forms the keel",
        lambda panel: (
            panel.zone is Zone.KEEL
            or (panel.zone is Zone.BOTTOM and panel.section not in with_keel and panel.keel_distance < 0.01)
        ),
    )


def check_keel_width(boat: Boat, craft: Table, least: str) -> Findings:
    """Along the girth of one hull. Where the bottom itself forms the keel, it is wider than any keel."""
    elements = boat.layout.elements
    drawn = elements.having("kind", Kind.PANEL) & (elements.numbers("section") >= 0)
    keels = elements.where(drawn & elements.in_zones([Zone.KEEL]) & members_of(boat).asked)
    sections, section_row = keels.distinct("section")
    first = np.unique(section_row, return_index=True)[1]
    names = [_("{section}: keel").format(section=boat.layout.sections[index].name) for index in sections]
    table = Table(N_("Keel width"), Topic.PANELS, names, [keels.records[row].owner for row in first], craft)
    halves = 1 if boat.particulars.twin_hull else 2
    table.given(
        Heading(N_("Keel width"), "b_k", "mm", 0), 1000 * halves * np.bincount(section_row, keels.numbers("girth"))
    )
    return Findings([table], [at_least(N_("Keel width"), table, "b_k", least)])
