"""The same boat at another size."""

from typing import Any

from ..geometry.supports import is_bulkhead
from ..hull.scaling import scaled_hull
from ..i18n import _
from ..model.editing import edited
from ..model.project import Project
from ..model.record import Named, Path, specs, walk
from ..model.sea import Sea
from ..model.structure import Zone
from .account import Account, Note
from .scale import DECIMALS, Factors, Scale
from .section_starts import section_starts
from .stretch_rules import SCALED

_LITRES_PER_M3 = 1000
_TYPED_WAVE_LOADS = ("moment_knm", "shear_kn")


def stretch(project: Project, factors: Factors) -> Account:
    """Raises InputError if a value would leave its range."""
    account = Account(project)
    if factors == (1, 1, 1):
        return account
    changes = _moved(project, Scale(project, factors))
    changes[("hull",)] = scaled_hull(project.hull, *factors)
    changes |= _outdated(account)
    account.project = edited(project, changes)
    if factors.along != 1 and (starts := section_starts(project, account.project)):
        account.project = edited(account.project, starts)
    _add_notes(account, project, factors)
    return account


def _moved(project: Project, scale: Scale) -> dict[Path, Any]:
    changes: dict[Path, Any] = {}
    for path, record in walk(project):
        for field, rule in SCALED.get(type(record), {}).items():
            value = getattr(record, field)
            if value is not None and (moved := rule(value, record, scale)) != value:
                changes[(*path, field)] = round(moved, DECIMALS)
    return changes


def _outdated(account: Account) -> dict[Path, Any]:
    """Clear what was read off a graph or found elsewhere for the old size, since it might flatter the new one."""
    project = account.project
    of_materials = {record.id for _path, record in walk(project.materials) if isinstance(record, Named)}
    of_materials |= {laminate.id for laminate in project.laminates}
    names = {record.id: record.name for _path, record in walk(project) if isinstance(record, Named)}
    cleared = _("{value:g} was typed for the old size, and is cleared. Find it again for the new one.")

    kept = []
    for override in project.overrides:
        owner = override.target.partition(":")[0]
        if owner in of_materials:
            kept.append(override)
        else:
            subject = f"{names.get(owner, _('Whole boat'))}, {override.symbol}"
            account.to_check.append(Note(subject, cleared.format(value=override.value)))
    changes: dict[Path, Any] = {("overrides",): tuple(kept)}
    for field in _TYPED_WAVE_LOADS:
        if (value := getattr(project.sea, field)) is not None:
            changes["sea", field] = None
            account.to_check.append(Note(specs(Sea)[field].title, cleared.format(value=value)))
    return changes


def _add_notes(account: Account, before: Project, factors: Factors) -> None:
    if before.weights:
        text = _("Each item has moved, and weighs what it did. Check the engines, the persons and the cargo.")
        account.to_check.append(Note(_("Weight list"), text))
    for tank in before.tanks:
        box_l = _LITRES_PER_M3 * tank.count * tank.length_m * tank.breadth_m * tank.height_m * tank.usable_pct / 100
        if tank.built_in:
            text = _("It holds {factor:.2f} times as much as it did.").format(factor=factors.volume)
        else:
            text = _("It holds {after:.0f} l, and held {before:.0f} l.")
            text = text.format(after=box_l * factors.volume, before=box_l)
        account.to_check.append(Note(tank.name, text))
    if factors.along != 1 and any(is_bulkhead(member) and member.zone is not Zone.TRANSOM for member in before.members):
        text = _("They have moved and the frames keep their spacing, so one may stand between two frames.")
        account.to_check.append(Note(_("Bulkheads"), text))
    if any(member.form is None for member in before.members):
        text = _("Where it is not plain which way a panel lies, it takes the greater stretch. Check its sides.")
        account.to_check.append(Note(_("Typed members"), text))
    if before.sea.solutions or before.bay.results:
        text = _("They are for the old size. Solve again.")
        account.to_check.append(Note(_("Wave loads and finite elements"), text))
