"""Gross tonnage, which measures volume and not mass."""

import numpy as np

from ..i18n import N_
from ..memo import remembered
from ..model.particulars import BottomForm, Particulars
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Origin
from ..trace.table import Table, Topic

_CONVENTION = Reference(N_("International Tonnage Convention 1969"), Basis.WORKED_EXAMPLE)
_DOMESTIC = Reference(
    N_("Indonesian domestic measurement"),
    Basis.PUBLISHED,
    note=N_("For boats under 24 m. Confirmed in secondary texts on the 2002 decree."),
)
_FORM_FACTOR = {
    BottomForm.FLAT: (0.85, _DOMESTIC),
    BottomForm.SLOPED: (0.70, _DOMESTIC),
    BottomForm.SHARP: (0.50, _DOMESTIC.at("", Basis.UNCONFIRMED)),
}
_LONGEST_DOMESTIC_M = 24


@clause(N_("Volume by the domestic formula"), "V_t", "m³", _DOMESTIC)
def domestic_volume(L_d: Value, B_t: Value, H: Value, f: Value, V_d: Value) -> Value:
    return L_d * B_t * H * f + V_d


@clause(N_("Gross tonnage, domestic"), "GT_d", "GT", _DOMESTIC)
def domestic_tonnage(V_t: Value) -> Value:
    return 0.25 * V_t


@clause(N_("Gross tonnage, international"), "GT", "GT", _CONVENTION)
def international_tonnage(volume: Value) -> Value:
    return (0.2 + 0.02 * np.log10(volume)) * volume


@clause(N_("Breadth of both hulls"), "B_t", "m", _DOMESTIC.at("", Basis.THEORY, N_("The tunnel encloses nothing.")))
def _both_hulls(B: Value, B_tn: Value) -> Value:
    return np.maximum(B - B_tn, 0.1 * B)


@remembered
def tonnage_table(particulars: Particulars, inputs: Table) -> Table:
    """Without a measured volume, the international tonnage rests on the domestic formula's estimate."""
    table, known = Table(N_("Gross tonnage"), Topic.PARTICULARS, boat=inputs), inputs.columns
    length = next((symbol for symbol in ("L_d", "L_OA") if symbol in known), None)
    if length and {"B", "H"} <= set(known) and (not particulars.twin_hull or "B_tn" in known):
        factor, reference = _FORM_FACTOR[particulars.bottom_form]
        table.given(Heading(N_("Form factor"), "f"), factor, Origin.TABLE, reference)
        breadth = table.apply(_both_hulls) if particulars.twin_hull else "B"
        table.apply(domestic_volume, L_d=length, B_t=breadth)
        if inputs.value(length) < _LONGEST_DOMESTIC_M:
            table.apply(domestic_tonnage)
    if particulars.enclosed_volume_m3 or table.columns:
        table.apply(international_tonnage, volume="V_e" if particulars.enclosed_volume_m3 else "V_t")
    return table
