"""Edits by path. Each returns a new, validated tree that shares all it did not touch with the old one."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from ..errors import InputError
from ..i18n import _
from .fields import Part, Rows
from .record import Named, Path, Record, fields_of, links, located, new_id, trail_to, unknown_field, walk

R = TypeVar("R", bound=Record)


def resolve(root: Record, path: str | Sequence[str | int]) -> Path:
    """Check a path such as `laminates.bottom.plies.2.material`, and turn its ids into positions."""
    steps = [step for step in re.split(r"[.\[\]]", path.strip()) if step] if isinstance(path, str) else path
    if not steps:
        raise InputError(_("The path is empty. Give one such as particulars.speed_kn."))
    resolved: list[str | int] = []
    here: Any = root
    for step in steps:
        try:
            position = _position(here, step)
        except ValueError as error:
            raise InputError(located(trail_to(type(root), root, resolved), str(error))) from None
        resolved.append(position)
        here = value_at(here, (position,))
    return tuple(resolved)


def _position(here: Any, step: str | int) -> str | int:
    if isinstance(here, Record):
        if step not in type(here).model_fields:
            raise ValueError(unknown_field(type(here), str(step)))
        return step
    if not isinstance(here, tuple) or not all(isinstance(row, Record) for row in here):
        raise ValueError(_("This is a value, so it has no “{name}”. Shorten the path.").format(name=step))
    if str(step).isdecimal() and int(step) < len(here):
        return int(step)
    ids = [row.id for row in here if isinstance(row, Named)]
    if step in ids:
        return ids.index(str(step))
    message = _("There is no row “{name}”. Give its id, or its position among the {count}, counting from 0.")
    raise ValueError(message.format(name=step, count=len(here)))


def value_at(root: Any, path: Path) -> Any:
    for step in path:
        root = root[step] if isinstance(step, int) else getattr(root, step)
    return root


def edited(root: R, changes: Mapping[Path, Any]) -> R:
    """Make all the changes at once, so that only their joint result has to be valid."""
    result: R = _rebuilt(root, (), root, changes)
    return result


def _rebuilt(root: Record, path: Path, here: Any, changes: Mapping[Path, Any]) -> Any:
    if () in changes:
        return changes[()]
    by_step: dict[Any, dict[Path, Any]] = {}
    for rest, value in changes.items():
        by_step.setdefault(rest[0], {})[rest[1:]] = value
    content: Any = list(here) if isinstance(here, tuple) else dict(here)
    for step, inner in by_step.items():
        content[step] = _rebuilt(root, (*path, step), content[step], inner)
    if isinstance(here, tuple):
        return tuple(content)
    return type(here).build(content, trail_to(type(root), root, path))


def duplicate(record: R, new_ids: Mapping[str, str] | None = None) -> R:
    """A copy with new ids throughout, whose inner references follow it."""
    if new_ids is None:
        new_ids = {inner.id: new_id() for _path, inner in walk(record) if isinstance(inner, Named)}
    content = dict(record)
    if isinstance(record, Named):
        content["id"] = new_ids[record.id]
    content |= {name: new_ids.get(target, target) for name, target in links(record)}
    content |= {name: duplicate(content[name], new_ids) for name in fields_of(type(record), Part)}
    for name in fields_of(type(record), Rows):
        content[name] = [duplicate(row, new_ids) for row in content[name]]
    return type(record).build(content)


def without_rows(root: R, path: Path, positions: Sequence[int]) -> R:
    """Remove rows from a list, unless something else still uses them."""
    rows = value_at(root, path)
    leaving = {rows[index].id: rows[index].name for index in positions if isinstance(rows[index], Named)}
    for user_path, user in walk(root):
        is_leaving = user_path[: len(path)] == path and user_path[len(path)] in positions
        for _field, target in links(user):
            if target in leaving and not is_leaving:
                message = _("“{name}” is still used by {user}. Choose another there first.")
                user_name = " › ".join(trail_to(type(root), root, user_path))
                raise InputError(message.format(name=leaving[target], user=user_name))
    return edited(root, {path: tuple(row for index, row in enumerate(rows) if index not in positions)})


def unused_name(name: str, taken: Sequence[str], separator: str = " ") -> str:
    folded = {other.casefold() for other in taken}
    candidate, number = name, 1
    while candidate.casefold() in folded:
        number += 1
        candidate = f"{name}{separator}{number}"
    return candidate
