"""A field's value as text, and typed text as a value, the same in forms and in tables."""

from typing import Any

from frpdesk import Project
from frpdesk.analysis.results import Workings
from frpdesk.i18n import _
from frpdesk.model.fields import Flag, Link, Number, Options, Spec
from frpdesk.model.hull import Powering, Stability
from frpdesk.model.numbers import exact_text, rounded_text
from frpdesk.model.particulars import Particulars
from frpdesk.model.project import BOAT
from frpdesk.model.record import Named, Path, Record, is_optional, specs
from frpdesk.model.references import targets

_LONGEST_SHOWN = 9
_OF_THE_WHOLE_BOAT = (Particulars, Powering, Stability)
OVERRIDE_MARK = "≠"


def options(project: Project, path: Path, kind: type[Record], field: str) -> list[tuple[str, str]] | None:
    """Values and their labels, or None for a field that is typed."""
    spec, none = specs(kind)[field], [("", "—")] if is_optional(kind, field) else []
    if isinstance(spec, Link):
        return none + [(record.id, record.name) for record in targets(project, path, spec)]
    if isinstance(spec, Options):
        return none + [(choice.value, _(choice.label)) for choice in spec.choices]
    return [("True", _("yes")), ("False", _("no"))] if isinstance(spec, Flag) else None


def stored_text(value: Any) -> str:
    """As an editor holds it: unrounded, and an id or a choice as in the file."""
    if isinstance(value, float):
        return exact_text(value)
    return "" if value is None else str(getattr(value, "value", value))


def derived_value(workings: Workings, record: Record | None, field: str) -> float | None:
    """What the field stands for while it is empty, where that follows from the rest of the boat."""
    if isinstance(record, Named):
        return workings.derived.get((record.id, field))
    return workings.derived.get((BOAT, field)) if isinstance(record, _OF_THE_WHOLE_BOAT) else None


def overridden_text(spec: Spec, typed: Any, derived: float | None) -> str:
    """The derived value, where a typed one hides it and would be shown differently."""
    if typed is None or derived is None or not isinstance(spec, Number):
        return ""
    text = rounded_text(derived, spec.decimals)
    return "" if text == rounded_text(typed, spec.decimals) else text


def shown_text(project: Project, path: Path, spec: Spec, value: Any) -> str:
    if value is None:
        return ""
    if isinstance(spec, Number):
        rounded = rounded_text(value, spec.decimals)
        hides_digits = round(value, spec.decimals) != value and abs(value) < 10_000
        return f"{value:g}" if hides_digits and len(exact_text(value)) <= _LONGEST_SHOWN else rounded
    if isinstance(spec, Link):
        return next((record.name for record in targets(project, path, spec) if record.id == value), "")
    if isinstance(spec, Flag):
        return _("yes") if value else _("no")
    return _(value.label) if isinstance(spec, Options) else str(value)
