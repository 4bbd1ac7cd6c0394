"""The hull's part in a fit: a fair one in place of a generated one, and the particulars that a drawn one gives."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from ..i18n import _
from ..model.editing import edited
from ..model.particulars import Particulars
from ..model.project import Project
from ..model.record import Path, specs
from .account import Account, Note

# These change with the weight, so they are best left empty. The others are what a boat is known by.
_CLEARED = ("length_m", "waterline_breadth_m", "draught_m", "deadrise_deg", "chine_breadth_m")
_CORRECTED = ("length_overall_m", "breadth_m", "depth_m", "hull_breadth_m", "tunnel_breadth_m", "deck_length_m")
_SAME_SIZE_M = 0.01


def with_fair_hull(project: Project) -> Account:
    """A boat that has its own lines keeps them. Raises InputError."""
    if project.hull.is_drawn:
        return Account(project, to_check=[Note(_("Hull"), _("It has its own lines, which are kept."))])
    from ..hull.suited_shape import suited_shape  # only this needs SciPy, which is slow to import

    fair = edited(project, {("hull", "shape"): suited_shape(project.hull, project.particulars)})
    text = _("It is a fair boat of its kind, near to the particulars. Drag its lines to match the mould.")
    return Account(fair, to_check=[Note(_("Hull"), text)])


def with_hull_particulars(project: Project, derived: Mapping[str, float]) -> Account:
    """`derived` has what each of the particulars would be if it were empty."""
    account = Account(project)
    changes: dict[Path, Any] = {}
    for field in (*_CLEARED, *_CORRECTED):
        typed, found = getattr(project.particulars, field), derived.get(field)
        if typed is None or found is None or (field in _CORRECTED and abs(typed - found) < _SAME_SIZE_M):
            continue
        changes["particulars", field] = None if field in _CLEARED else round(found, 3)
        spec = specs(Particulars)[field]
        text = _("The hull gives {found:.2f} {unit}; {typed:.2f} {unit} was typed.")
        account.done.append(Note(spec.title, text.format(found=found, typed=typed, unit=getattr(spec, "unit", ""))))
    try:
        account.project = edited(project, changes) if changes else project
    except InputError as error:
        return Account(project, stays_typed=[Note(_("Particulars"), str(error))])
    return account
