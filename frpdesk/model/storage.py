"""Projects and libraries in files, and the ones that ship with the program."""

import os
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any, TypeVar

from ..errors import InputError
from ..files.document import read_document, write_document
from ..files.kinds import Kind
from ..i18n import _
from .project import Library, Project

L = TypeVar("L", bound=Library)
EXAMPLE_PREFIX = "example:"
PROJECT_SUFFIX = Kind.PROJECT.value
LIBRARY_SUFFIX = Kind.LIBRARY.value


def resource(name: str) -> Path:
    return Path(str(resources.files("frpdesk_resources"))) / name


def example_names() -> list[str]:
    return sorted(path.stem for path in resource("examples").glob("*" + PROJECT_SUFFIX))


def load(source: str | os.PathLike[str]) -> Project:
    """Open a project file, or an example given as `example:NAME`. Raises InputError."""
    if not (isinstance(source, str) and source.startswith(EXAMPLE_PREFIX)):
        return _read(Project, Path(source))
    name = source.removeprefix(EXAMPLE_PREFIX)
    if name not in example_names():
        message = _("There is no example “{name}”. Choose from: {names}.")
        raise InputError(message.format(name=name, names=", ".join(example_names())))
    return _example(name)


@cache
def _example(name: str) -> Project:
    """Records are frozen, so one copy serves every caller."""
    return _read(Project, resource("examples") / (name + PROJECT_SUFFIX))


def typed_boat_path(name: str) -> Path:
    """An example with every size typed, as the worked examples give it."""
    return resource("validation") / (name + PROJECT_SUFFIX)


@cache
def typed_boat(name: str) -> Project:
    return _read(Project, typed_boat_path(name))


def save(project: Library, path: str | os.PathLike[str]) -> None:
    """Write a project file, but never over a library. A failure raises InputError, and spares any old file."""
    kind = Kind.PROJECT if isinstance(project, Project) else Kind.LIBRARY
    write_document(Path(path), plain_data(project), kind)


def plain_data(project: Library) -> dict[str, Any]:
    # Defaults are written out, so that a later change of default cannot change a saved design.
    data = project.model_dump(mode="json", exclude_none=True)
    return {key: data[key] for key in ("particulars", "rules", "fallback_rules") if key in data} | data


def load_library(path: Path) -> Library:
    return _read(Library, path)


def shipped_library() -> Library:
    return load_library(resource("materials" + LIBRARY_SUFFIX))


def blank_project() -> Project:
    return Project(materials=shipped_library().materials)


def _read(kind: type[L], path: Path) -> L:
    return kind.build(read_document(path), [path.name])
