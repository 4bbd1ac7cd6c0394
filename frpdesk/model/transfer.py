"""Copying records between a project and a library, with all that they need."""

from collections.abc import Iterable
from typing import TypeVar

from .editing import edited, value_at
from .project import Library
from .record import Named, Path, links, walk

L = TypeVar("L", bound=Library)


def shelved(library: Library) -> dict[str, tuple[Path, Named]]:
    """Every record that a library can keep, by id, with the path of its list."""
    lists: list[Path] = [("materials", name) for name in type(library.materials).model_fields]
    lists += [("laminates",), ("profiles",), ("sections",)]
    return {record.id: (path, record) for path in lists for record in value_at(library, path)}


def copied(source: Library, target: L, ids: Iterable[str]) -> L:
    """Add or update the chosen records. What they need is added too, but never replaces the target's own."""
    offered, present = shelved(source), shelved(target)
    waiting = list(ids)
    taken = set(waiting)
    lists: dict[Path, dict[str, Named]] = {}
    for id in waiting:
        path, record = offered[id]
        lists.setdefault(path, {row.id: row for row in value_at(target, path)})[id] = record
        for _path, inner in walk(record):
            for _field, needed in links(inner):
                if needed in offered and needed not in present and needed not in taken:
                    taken.add(needed)
                    waiting.append(needed)
    return edited(target, {path: tuple(rows.values()) for path, rows in lists.items()})
