"""A transom that carries outboards, under any book: none of them has a load for an engine."""

import numpy as np

from ..i18n import N_, _
from ..model.materials import Core, CoreFamily
from ..model.project import BOAT
from ..model.structure import Zone
from ..trace.arithmetic import greater
from ..trace.checks import Bound, Findings, Gap, Verdict, at_least
from ..trace.clause import PROJECT_CHOICE, Basis, Clause, Heading, Reference, Value, clause
from ..trace.table import Table, Topic, indices
from .interface import Boat
from .members import members_of

TRANSOM_CORE = N_("Transom core")
GREATEST_OUTBOARD_KW = 100  # where the standard's formula ends
_STANDARD = Reference(
    N_("ISO 12215-6:2008"), Basis.PUBLISHED, "7.3.3", note=N_("Read in a draft of its Spanish adoption.")
)
_EXTENSION = PROJECT_CHOICE.at(
    "", Basis.UNCONFIRMED, N_("Our extension of ISO 12215-6's formula, which ends at 100 kW.")
)
_EQUIVALENT = PROJECT_CHOICE.noting(N_("Plywood of the same bending strength, at ISO 12215-5's 25 MPa for a bulkhead."))
_PLYWOOD = Heading(N_("Plywood in the transom"), "c_t", "mm", 1)
_NEEDED = _PLYWOOD.called(N_("Plywood core needed"), "c_req")
# A board of another kind does as plywood if it is as dense, and as hard as ISO 12215-6 asks of an insert.
_LEAST_DENSITY_KG_M3, _LEAST_CRUSHING_MPA = 400, 5
_LONGEST_WELL_M = 1  # a member further forward of the transom than this does not carry the engines


def core_for(P_e: Value) -> Value:
    """In mm, to the nearest 5, for outboards of this many kW together."""
    return 5 * np.floor((35 + 0.15 * P_e) / 5 + 0.5)


_BY_THE_STANDARD = Clause(core_for, _NEEDED, _STANDARD)
_EXTENDED = Clause(core_for, _NEEDED, _EXTENSION)


@clause(_PLYWOOD.label, _PLYWOOD.symbol, "mm", _EQUIVALENT, 1)
def _solid_as_plywood(t: Value, sigma_fx: Value, sigma_fy: Value) -> Value:
    return t * np.sqrt(0.5 * np.minimum(sigma_fx, sigma_fy) / 25)


def _is_hard(core: Core) -> bool:
    if core.family is not CoreFamily.OTHER:
        return core.family is CoreFamily.PLYWOOD
    return core.density_kg_m3 >= _LEAST_DENSITY_KG_M3 and (core.compressive_strength_mpa or 0) >= _LEAST_CRUSHING_MPA


def check_transom(boat: Boat, power_kw: float) -> Findings:
    members, stock = members_of(boat), boat.stock
    elements = members.elements
    transoms = np.flatnonzero(members.is_panel & elements.in_zones([Zone.TRANSOM])).tolist()
    if not transoms:
        reason = _("Outboards need a transom. Add a member in the zone Transom, or take the outboards off.")
        return Findings(gaps=[Gap(BOAT, _("Whole boat"), TRANSOM_CORE, reason)])
    aftmost_m = min(elements.records[row].x for row in transoms)
    transoms = [row for row in transoms if elements.records[row].x <= aftmost_m + _LONGEST_WELL_M]
    # The books say so where one is metal, or has no laminate yet.
    known = [row for row in transoms if members.laminated[row] or stock.plywood[members.plating_row[row]]]
    if not known:
        return Findings()
    hard = [row for row in known if all(map(_is_hard, stock.cores[members.plating_row[row]]))]
    if not hard:
        reason = _("Foam and balsa crush under an outboard's bolts. Give it a plywood core of {core:g} mm.")
        owner = elements.records[known[0]].owner
        name = boat.layout.owner_names[owner]
        return Findings(gaps=[Gap(owner, name, TRANSOM_CORE, reason.format(core=core_for(power_kw)), Verdict.FAIL)])

    tables = [_plywood_in(boat, elements.records[row].owner, int(members.plating_row[row])) for row in hard]
    table = max(tables, key=lambda one: one.value(_PLYWOOD.symbol))  # the engines hang on its strongest part
    power = table.link(boat.inputs["P_e"].heading, table.find("P_e"))
    if power_kw > power.values[0]:
        engines = table.given(power.heading.called(N_("Engine power"), "P"), power_kw)
        power = table.apply(greater, power.heading.called(N_("On the transom"), "P_t"), a=power, b=engines)
    is_extended = power_kw >= GREATEST_OUTBOARD_KW
    table.apply(_EXTENDED if is_extended else _BY_THE_STANDARD, P_e=power)
    check = at_least(TRANSOM_CORE, table, _PLYWOOD.symbol, _NEEDED.symbol).advising(
        N_("Give it a plywood core this thick.")
    )
    if is_extended:
        check = check.noted(_(_EXTENSION.note))
    return Findings([table], [check], bounds=[Bound.between(power.cell(0), GREATEST_OUTBOARD_KW)])


def _plywood_in(boat: Boat, owner: str, plating: int) -> Table:
    stock, name, row = boat.stock, boat.layout.owner_names[owner], indices([plating])
    table = Table(N_("Transom, for the outboards"), Topic.PANELS, [name], [owner], boat.inputs)
    if stock.plywood[plating]:
        table.link(_PLYWOOD, stock.platings.look("c_w", row))
    elif stock.sandwich[plating]:
        table.link(_PLYWOOD, stock.platings.look("c", row))
    else:
        table.copy(stock.skins.table, stock.outer[row], "t", "sigma_fx", "sigma_fy")
        table.apply(_solid_as_plywood)
    return table
