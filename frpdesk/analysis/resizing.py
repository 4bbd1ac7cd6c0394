"""Stretch and Fit to the hull, as a user asks for them, with what each does to the boat's figures."""

import math
from contextlib import suppress
from typing import Annotated, NamedTuple

from ..design.account import Account, Note
from ..design.fit_hull import with_fair_hull, with_hull_particulars
from ..design.fitting import fit
from ..design.scale import Factors
from ..design.stretching import stretch
from ..errors import InputError
from ..geometry.source import geometry_of
from ..i18n import N_, _
from ..model.fields import Number
from ..model.numbers import rounded_text
from ..model.particulars import Particulars
from ..model.project import BOAT, Project
from ..model.record import Record, specs
from ..trace.checks import Check, Verdict
from .completion import completed
from .results import Results, workings_of
from .revisions import Change, outcomes

# Ours. Further than this it is another boat, or a slip of the unit.
GREATEST_STRETCH = 3
_SHOWN_PARTICULARS = ("length_overall_m", "breadth_m", "depth_m", "draught_m", "displacement_t")


class Size(Record):
    """Whichever is empty stays as it is."""

    length_m: Annotated[float | None, Number(N_("Length overall"), "m", 1, 500, 2)] = None
    breadth_m: Annotated[float | None, Number(N_("Breadth"), "m", 0.3, 100, 2)] = None
    depth_m: Annotated[float | None, Number(N_("Depth"), "m", 0.1, 100, 2)] = None


class Resizing(NamedTuple):
    """What is shown before a fit or a stretch is taken."""

    figures: list[Change]
    notes: list[tuple[str, list[Note]]]  # by their titles


def size_of(project: Project) -> dict[str, float | None]:
    """By the fields of `Size`."""
    particulars = completed(project).project.particulars
    length_m = particulars.length_overall_m or particulars.length_m
    return {"length_m": length_m, "breadth_m": particulars.breadth_m, "depth_m": particulars.depth_m}


def stretched(project: Project, size: Size) -> Account:
    """Raises InputError."""
    present = size_of(project)
    wanted = {field: getattr(size, field) or present[field] for field in present}
    factors = Factors(*(_factor(field, present[field], wanted[field]) for field in present))
    for field in ("breadth_m", "depth_m"):
        length_m, other_m = wanted["length_m"], wanted[field]
        if length_m and other_m and other_m >= length_m:
            message = _("{name}: {size:g} m is no less than the length, {length:g} m. Enter a smaller one.")
            raise InputError(message.format(name=specs(Size)[field].title, size=other_m, length=length_m))
    return stretch(project, factors)


def _factor(field: str, present_m: float | None, wanted_m: float | None) -> float:
    if wanted_m is None or wanted_m == present_m:
        return 1
    name = specs(Size)[field].title
    if not present_m:
        raise InputError(_("{name}: the boat has none yet. Enter it in the particulars first.").format(name=name))
    least_m, most_m = present_m / GREATEST_STRETCH, present_m * GREATEST_STRETCH
    if not least_m <= wanted_m <= most_m:
        message = _("{name}: {size:g} m is too far from {present:.2f} m. Enter from {least:.2f} to {most:.2f} m.")
        raise InputError(message.format(name=name, size=wanted_m, present=present_m, least=least_m, most=most_m))
    return wanted_m / present_m


def fitted(project: Project, new_hull: bool = False) -> Account:
    """With `new_hull`, a fair hull takes the place of a generated one. Raises InputError."""
    account = with_fair_hull(project) if new_hull else Account(project)
    account = account.then(fit(account.project))
    derived = {field: value for (owner, field), value in completed(account.project).values.items() if owner == BOAT}
    typed_kw = account.project.particulars.outboard_kw
    if typed_kw and math.isclose(derived.get("outboard_kw", 0), typed_kw):  # the engines themselves have it
        account.project = account.project.edit({"particulars.outboard_kw": None})
    return account.then(with_hull_particulars(account.project, derived))


def resizing_between(before: Results, after: Results, account: Account) -> Resizing:
    old, new = _figures(before), _figures(after)
    shallow_chines = [Note(_("Chine"), notice.text) for notice in workings_of(after).chine_notices]
    titled = (
        (_("Newly failing"), _newly_failing(before, after)),
        (_("To check"), shallow_chines + account.to_check),
        (_("Stays typed"), account.stays_typed),
        (_("Tied to the hull"), account.done),
    )
    figures = [Change(what, old[what], text) for what, text in new.items()]
    return Resizing(figures, [(title, notes) for title, notes in titled if notes])


def _newly_failing(before: Results, after: Results) -> list[Note]:
    """Each member's worst check, with the worst member first."""
    failed = _failing(before)
    checks = [check for owner, check in _failing(after).items() if owner not in failed]
    checks.sort(key=lambda check: check.utilisation or 0, reverse=True)
    text = _("{item}: utilisation {used:.2f}.")
    return [Note(check.member, text.format(item=_(check.item), used=check.utilisation or 0)) for check in checks]


def _failing(results: Results) -> dict[str, Check]:
    checks = workings_of(results).checks
    worst = {owner: checks[index] for owner, index in checks.worst_by_owner.items()}
    return {owner: check for owner, check in worst.items() if check.verdict is Verdict.FAIL}


def _figures(results: Results) -> dict[str, str]:
    particulars = workings_of(results).boat.particulars
    figures = {}
    for field in _SHOWN_PARTICULARS:
        spec, value = specs(Particulars)[field], getattr(particulars, field)
        figures[f"{spec.title}, {getattr(spec, 'unit', '')}"] = "—" if value is None else rounded_text(value, 2)
    figures[_("Frames")] = "—"
    with suppress(InputError):  # it has no hull yet
        figures[_("Frames")] = str(len(geometry_of(results.project).frame_table.frames))
    return figures | outcomes(results)
