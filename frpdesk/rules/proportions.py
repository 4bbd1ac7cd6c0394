"""What every book takes for granted: that webs are stout, stiffeners bonded, and skins as thick as their plies."""

import numpy as np

from ..i18n import N_
from ..laminate.stock import GREATEST_THICKNESS_MISMATCH
from ..model.materials import Fabric, Fibre
from ..model.particulars import RuleBookId
from ..model.structure import Shape
from ..structure.profiles import Role
from ..trace.arithmetic import ratio
from ..trace.checks import Findings, Requirement, at_least, at_most
from ..trace.clause import PROJECT_CHOICE, Basis, Heading, Reference, Value, clause
from ..trace.column import Indices, Mask, Origin
from ..trace.table import Table, Topic, mask
from .interface import Boat
from .members import members_of

SLENDERNESS = Reference(RuleBookId.ISO_2008.label, Basis.PUBLISHED, "Table 20, Table 21")
WEB_SLENDERNESS = Heading(N_("Web height over thickness"), "s_w", "", 1)
# Of glass, and of carbon or aramid.
FLAT_BAR_LIMITS, WEB_LIMITS = (8, 13), (30, 40)
_NARROWEST_BOND_MM = 25
_FIRST_PLY = Reference(
    N_("ISO 12215-6:2008"),
    Basis.PUBLISHED,
    "7.2.3",
    note=N_("The first ply of stepped tabbing. It advises 50 mm in all."),
)
_RESIN_RICH = PROJECT_CHOICE.noting(N_("About what the plies would give at the lowest glass content that is usual."))


@clause(N_("Thickest that its plies could make"), "t_max", "mm", _RESIN_RICH)
def _thickest(t_0: Value) -> Value:
    return 1.3 * t_0


def is_glass(boat: Boat) -> Mask:
    """By profile: whether any of its web and crown is glass."""
    profiles, plies, skins = boat.profiles, boat.stock.plies, boat.stock.skins
    glass = [
        any(isinstance(one := plies.materials[row], Fabric) and one.fibre is Fibre.GLASS for row in rows)
        for rows in skins.plies
    ]
    by_skin = mask(glass + [False] * (skins.table.size - len(glass)))
    parts = by_skin[profiles.skin_row] & (profiles.role != Role.BONDING)
    return np.bincount(profiles.profile_row[parts], minlength=len(profiles.records)) > 0


def check_proportions(boat: Boat, with_webs: bool) -> Findings:
    """Of the profiles and laminates in use. ISO by itself has its own check of the webs, which is milder."""
    members, profiles = members_of(boat), boat.profiles
    across = profiles.rows([member.profile for member in boat.cross_members])
    beds = profiles.rows(boat.layout.bed_profiles)
    every = np.arange(len(profiles.records))
    in_use = np.isin(every, np.concatenate([members.profile_row, across, beds])) & profiles.usable[:-1]
    laminated = np.flatnonzero(in_use & ~profiles.metal[:-1])

    names = [profiles.table.names[row] for row in laminated]
    owners = [profiles.table.owners[row] for row in laminated]
    table = Table(N_("Proportions of the profiles"), Topic.STIFFENERS, names, owners)
    found = Findings([table], [_bond_width(table, laminated, boat)])
    if with_webs or len(beds):
        only_across = ~np.isin(laminated, np.concatenate([members.profile_row, beds]))
        checked = None if with_webs else np.isin(laminated, beds)
        found.requirements.append(_web_slenderness(table, laminated, only_across, boat, checked))

    decks = [(deck, None) for member in boat.cross_members for deck in (member.plating, member.top_plating)]
    parts = profiles.plating_row[in_use[profiles.profile_row]]
    found.include(_check_thickness(np.concatenate([members.plating_row, parts, boat.stock.rows(decks)]), boat))
    return found


def _bond_width(table: Table, profile_row: Indices, boat: Boat) -> Requirement:
    table.copy(boat.profiles.table, profile_row, "b_f")
    table.given(Heading(N_("Least bonding flange"), "b_fmin", "mm", 0), _NARROWEST_BOND_MM, Origin.TABLE, _FIRST_PLY)
    return at_least(N_("Bond width"), table, "b_f", "b_fmin").advising(N_("Widen its bonding flanges."))


def _web_slenderness(
    table: Table, profile_row: Indices, only_across: Mask, boat: Boat, rows: Mask | None
) -> Requirement:
    """A flat bar that runs from hull to hull is a bulkhead, whose edges are held as a web's are."""
    profiles, glass = boat.profiles, is_glass(boat)[profile_row]
    has_a_free_edge = mask([profiles.records[row].shape is Shape.FLAT_BAR for row in profile_row]) & ~only_across
    limits = np.where(has_a_free_edge, np.where(glass, *FLAT_BAR_LIMITS), np.where(glass, *WEB_LIMITS))
    table.copy(profiles.table, profile_row, "h_w", "t_w")
    table.apply(ratio, WEB_SLENDERNESS, a="h_w", b="t_w")
    table.given(WEB_SLENDERNESS.called(N_("Greatest slenderness"), "s_wmax"), limits, Origin.TABLE, SLENDERNESS)
    return at_most(N_("Web slenderness"), table, "s_w", "s_wmax", rows).advising(N_("Thicken the web, or lower it."))


def _check_thickness(plating_rows: Indices, boat: Boat) -> Findings:
    """A thickness that is typed, or taken from coupons, replaces the calculated one in every check."""
    skins = boat.stock.skins
    skin_row = np.flatnonzero(np.isin(skins.laminate_row, plating_rows) & skins.has_own("thickness_mm"))
    if not len(skin_row):
        return Findings()
    names = [skins.table.names[row] for row in skin_row]
    owners = [skins.table.owners[row] for row in skin_row]
    table = Table(N_("Thickness used, against the plies"), Topic.PANELS, names, owners)
    table.copy(skins.table, skin_row, "t_0", "t")
    table.apply(_thickest)
    unusual = table["t"].values > (1 + GREATEST_THICKNESS_MISMATCH) * table["t_0"].values
    unproven = unusual & ~skins.tested("thickness_mm")[skin_row]
    check = Requirement(N_("Thickness against its plies"), table, table["t"], table["t_max"], False, unproven=unproven)
    return Findings([table], [check.advising(N_("Enter every ply of this skin, or clear its thickness."))])
