"""Loads from outside a rule book, at each section: still water, the direct calculation, and typed values."""

import numpy as np

from ..i18n import N_, _
from ..model.project import BOAT
from ..model.sea import Sea
from ..trace.arithmetic import product
from ..trace.checks import Gap
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Floats, Origin
from ..trace.table import Table
from .interface import Boat

MOMENT, SHEAR = Heading(N_("Moment"), "M", "kN·m", 0), Heading(N_("Shear"), "Q", "kN", 0)
BALANCED = Reference(N_("Static balance"), Basis.THEORY, note=N_("The worst of the loading conditions."))
DIRECT = Reference(N_("Panel method"), Basis.THEORY, note=N_("The design value in the worst sea state and heading."))
_GOVERNING = {
    "M_Wh": (MOMENT, N_("Wave moment, hogging"), N_("Hogging is from")),
    "M_Ws": (MOMENT, N_("Wave moment, sagging"), N_("Sagging is from")),
    "Q_W": (SHEAR, N_("Wave shear"), N_("Shear is from")),
}


@clause(N_("Distribution"), "c_M", "", Reference("IACS UR S11", Basis.PUBLISHED), 3)
def along_the_length(xi: Value) -> Value:
    return np.interp(xi, (0, 0.4, 0.65, 1), (0, 1, 1, 0))


def _at_sections(boat: Boat, x: Floats, values: Floats, amidships_too: bool) -> list[float]:
    """A section amidships stands for all of its stretch between 0.3 L and 0.7 L."""
    length, found = boat.inputs.value("L"), []
    for section, (aft, fore) in zip(boat.layout.sections, boat.layout.stretches, strict=True):
        reach = (x >= max(aft, 0.3 * length)) & (x <= min(fore, 0.7 * length))
        widened = amidships_too and 0.3 <= section.x_m / length <= 0.7
        found.append(float(values[reach & widened].max(initial=np.interp(section.x_m, x, values))))
    return found


def add_outside_loads(table: Table, boat: Boat, rule_loads: dict[str, str]) -> list[Gap]:
    """`rule_loads` gives, for each wave load that is wanted, the book's own column; it may be empty."""
    sea, candidates = boat.sea, {symbol: [own] * bool(own) for symbol, own in rule_loads.items()}
    if sea and sea.still:
        headings = (
            MOMENT.called(N_("Still water, hogging"), "M_Sh"),
            MOMENT.called(N_("Still water, sagging"), "M_Ss"),
        )
        for heading, values in zip(
            (*headings, SHEAR.called(N_("Still-water shear"), "Q_S")), sea.still[1:], strict=True
        ):
            table.given(heading, _at_sections(boat, sea.still.x, values, heading.unit != "kN"), Origin.SOLVER, BALANCED)
    if sea and sea.direct:
        for heading, values in ((MOMENT, sea.direct.hogging), (SHEAR, sea.direct.shear)):
            found = _at_sections(boat, sea.direct.x, values, heading is MOMENT)
            table.given(heading.called(N_("Direct calculation"), heading.symbol + "_d"), found, Origin.SOLVER, DIRECT)
    if sea and sea.settings.moment_knm:
        table.entered("M_0", Sea, "moment_knm", sea.settings.moment_knm)
        table.apply(product, MOMENT.called(N_("Typed value"), "M_t"), a="M_0", b="c_M" if table.has("c_M") else 1)
    if sea and sea.settings.shear_kn:
        table.entered("Q_t", Sea, "shear_kn", sea.settings.shear_kn, label=N_("Typed value"))
    for symbol, own in candidates.items():
        heading, label, source = _GOVERNING[symbol]
        own += [one for one in (heading.symbol + "_d", heading.symbol + "_t") if one in table.columns]
        if own:
            table.greatest(heading.called(label, symbol), *own)
            table.name_greatest(source, symbol + "_from", *own, rows=np.ones(table.size, bool))
    reason = _("The direct wave loads are out of date. Solve them again, or clear them.")
    return [Gap(BOAT, _("Whole boat"), N_("Hull girder"), reason)] if sea and sea.is_stale else []
