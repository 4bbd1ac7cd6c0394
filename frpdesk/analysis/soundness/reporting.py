"""Objections as checks. A value within its tolerance makes no row, so a sound boat's list shows only its scantlings."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...i18n import N_, _
from ...trace.checks import Findings, Gap, at_least, at_most
from ...trace.clause import PROJECT_CHOICE, Heading, Value, clause
from ...trace.column import Origin
from ...trace.table import Table, Topic
from .objections import Fault, Flattery, Objection

_AS_BUILT = PROJECT_CHOICE.noting(N_("A typed value may be more cautious than the boat, but not kinder."))


@clause(N_("Least that may be typed"), "v_min", "", _AS_BUILT)
def _least(v_0: Value, tol: Value) -> Value:
    return v_0 - tol


@clause(N_("Most that may be typed"), "v_max", "", _AS_BUILT)
def _most(v_0: Value, tol: Value) -> Value:
    return v_0 + tol


def findings_of(objections: Sequence[Objection]) -> Findings:
    found = Findings()
    alike: dict[tuple[str, bool], list[Flattery]] = defaultdict(list)
    for objection in objections:
        if isinstance(objection, Fault):
            found.gaps.append(
                Gap(objection.owner, objection.member, objection.item, objection.reason, objection.verdict)
            )
        else:
            alike[objection.item, objection.is_too_small].append(objection)
    found.include(*map(_tabulated, alike.values()))
    return found


def _tabulated(flatteries: list[Flattery]) -> Findings:
    """Of one field. The typed value is not an input of the workbook, so no edit there can turn it into a pass."""
    first = flatteries[0]
    unit = first.entry.spec.unit
    names = [flattery.entry.member for flattery in flatteries]
    owners = [flattery.owner for flattery in flatteries]
    table = Table(N_("Typed values that flatter the boat"), Topic.LOADS, names, owners)
    table.given(Heading(first.item, "v_t", unit), [flattery.entry.value for flattery in flatteries])
    table.given(Heading(N_("What the boat gives"), "v_0", unit), [flattery.real for flattery in flatteries])
    tolerances = [flattery.tolerance for flattery in flatteries]
    table.given(Heading(N_("Tolerance"), "tol", unit, 3), tolerances, Origin.TABLE, PROJECT_CHOICE)
    limit, check = (_least, at_least) if first.is_too_small else (_most, at_most)
    table.apply(limit, Heading(limit.heading.label, limit.heading.symbol, unit))

    found = Findings([table])
    for row, flattery in enumerate(flatteries):
        note = _("It is typed as {typed:g} {unit}, against {real:.2f} {unit}.")
        note = note.format(typed=flattery.entry.value, real=flattery.real, unit=unit)
        requirement = check(first.item, table, "v_t", limit.heading.symbol, np.arange(table.size) == row)
        found.requirements.append(requirement.noted(note).advising(flattery.advice))
    return found
