"""What the books that size a single-skin shell by its glass weight have in common."""

from typing import NamedTuple

from ..i18n import N_, _
from ..memo import remembered
from ..model.structure import BOTTOM_ZONES, Zone
from ..structure.elements import RecordArrays
from ..structure.layout import Layout
from ..trace.checks import Findings, Gap, at_least
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Mask
from ..trace.table import Table, Topic
from .bays import bay_of, keel_girths_m, panels_by_bay, stiffener_spacings_m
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
    table.given(Heading(N_("Stiffener spacing"), "s", "mm", 0), 1000 * stiffener_spacings_m(panels, boat.layout))
    glass = boat.stock.skins.table.look("W_g", boat.stock.outer[members.plating_row[panels.rows]])
    table.link(Heading(N_("Glass weight"), "W_g", "g/m²", 0), glass)
    gaps = (
        members.gaps() + members.not_covered(~in_shell, _ONLY_THE_SHELL) + members.not_covered(in_shell & tank, _TANKS)
    )
    return Shell(panels, table, panels.in_zones(BOTTOM_ZONES), gaps + pillar_gaps(boat))


def forms_the_keel(panels: RecordArrays, layout: Layout) -> Mask:
    """A keel strake or, in a bay that has none, the bottom plating that reaches the keel."""
    with_keel = keel_girths_m(layout)
    return panels.derived(
        "forms the keel",
        lambda panel: (
            panel.zone is Zone.KEEL
            or (panel.zone is Zone.BOTTOM and bay_of(panel) not in with_keel and panel.keel_distance < 0.01)
        ),
    )


class _Keel(NamedTuple):
    section: int
    owner: str
    girth_m: float


@remembered
def _narrowest_keels(layout: Layout) -> list[_Keel]:
    """Of each section. Towards the stem a keel may take the whole bottom, and then it could be no wider."""
    narrowest: dict[int, _Keel] = {}
    for bay, girth_m in keel_girths_m(layout).items():
        panels = panels_by_bay(layout)[bay]
        keel = next(panel for panel in panels if panel.zone is Zone.KEEL)
        could_be_wider = keel.is_typical or any(panel.zone is Zone.BOTTOM for panel in panels)
        if could_be_wider and (keel.section not in narrowest or girth_m < narrowest[keel.section].girth_m):
            narrowest[keel.section] = _Keel(keel.section, keel.owner, girth_m)
    return list(narrowest.values())


def check_keel_width(boat: Boat, craft: Table, least: str) -> Findings:
    """Along the girth of one hull. Where the bottom itself forms the keel, it is wider than any keel."""
    keels = [keel for keel in _narrowest_keels(boat.layout) if boat.remit.includes(keel.owner)]
    names = [_("{section}: keel").format(section=boat.layout.sections[keel.section].name) for keel in keels]
    table = Table(N_("Keel width"), Topic.PANELS, names, [keel.owner for keel in keels], craft)
    halves = 1 if boat.particulars.twin_hull else 2
    table.given(Heading(N_("Keel width"), "b_k", "mm", 0), [1000 * halves * keel.girth_m for keel in keels])
    return Findings([table], [at_least(N_("Keel width"), table, "b_k", least)])
