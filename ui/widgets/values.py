"""A field's value as text, and typed text as a value, the same in forms and in tables."""

from typing import Any

from frpdesk import InputError, Project
from frpdesk.i18n import _
from frpdesk.model.editing import value_at
from frpdesk.model.fields import Flag, Link, Number, Options, Spec
from frpdesk.model.numbers import exact_text, rounded_text
from frpdesk.model.record import Named, Path, Record, is_optional, located, specs

_LONGEST_SHOWN = 9


def targets(project: Project, path: Path, link: Link) -> list[Named]:
    """What a record at `path` may refer to: points and strakes only of its own section."""
    homes = (
        value_at(project, path[:2]) if path[0] == "sections" and len(path) > 2 else project,
        project,
        project.materials,
    )
    return [
        record for name in link.targets for record in next(getattr(home, name) for home in homes if hasattr(home, name))
    ]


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


def linked_id(project: Project, path: Path, link: Link, text: str) -> str:
    """The record that pasted text stands for: by id, name or code."""
    wanted, records = text.strip().casefold(), targets(project, path, link)
    found = [record for record in records if record.id == text]
    found = found or [
        one for one in records if wanted in (one.name.casefold(), getattr(one, "code", one.id).casefold())
    ]
    if len(found) == 1 or not wanted:
        return found[0].id if wanted else ""
    message = (
        _("Several are called “{text}”. Rename one.") if found else _("There is no “{text}”. Choose from the list.")
    )
    raise InputError(located([link.title], message.format(text=text[:40])))
