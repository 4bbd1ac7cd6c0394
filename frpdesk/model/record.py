"""The base of every record, and errors that name the field in the user's words."""

import difflib
import uuid
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from types import NoneType
from typing import Annotated, Any, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from typing_extensions import Self

from ..errors import InputError
from ..i18n import N_, _
from .fields import Identifier, Ids, Link, Part, Rows, Spec, Text

Path = tuple[str | int, ...]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _parse(cls, value: Any, info: ValidationInfo) -> Any:
        name = str(info.field_name)
        spec = specs(cls)[name]
        if value is None or (isinstance(value, str) and not value.strip()):
            if isinstance(spec, Text):
                return spec.parse(value or "")
            if isinstance(spec, Ids):
                return ()
            if is_optional(cls, name):
                return None
            raise ValueError(_("This cannot be left empty."))
        return spec.parse(value)

    @classmethod
    def build(cls, data: Mapping[str, Any], trail: Sequence[str] = ()) -> Self:
        """Validate plain data. `trail` leads to this record, for messages."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise InputError(_describe(cls, data, error, trail)) from None


def new_id() -> str:
    """Random, so that nothing left pointing at a deleted record can attach to a new one."""
    return "r" + uuid.uuid4().hex[:8]


class Named(Record):
    id: Annotated[str, Identifier()] = Field(default_factory=new_id)
    name: Annotated[str, Text(N_("Name"), required=True)]


@cache
def specs(kind: type[Record]) -> dict[str, Spec]:
    return {name: field.metadata[0] for name, field in kind.model_fields.items()}


@cache
def fields_of(kind: type[Record], spec: type[Spec]) -> tuple[str, ...]:
    return tuple(name for name, declared in specs(kind).items() if isinstance(declared, spec))


def is_optional(kind: type[Record], name: str) -> bool:
    return NoneType in get_args(kind.model_fields[name].annotation)


def inner_kind(kind: type[Record], name: str) -> type[Record]:
    """The record type that a part or a list of rows holds."""
    annotation = kind.model_fields[name].annotation
    inner: type[Record] = (get_args(annotation) or (annotation,))[0]
    return inner


@cache
def _rows_to_visit(kind: type[Record]) -> tuple[str, ...]:
    return tuple(name for name, spec in specs(kind).items() if isinstance(spec, Rows) and not spec.plain)


def walk(record: Record, path: Path = ()) -> Iterator[tuple[Path, Record]]:
    """The record and all that it holds."""
    yield path, record
    for name in fields_of(type(record), Part):
        yield from walk(getattr(record, name), (*path, name))
    for name in _rows_to_visit(type(record)):
        for index, row in enumerate(getattr(record, name)):
            yield from walk(row, (*path, name, index))


def links(record: Record) -> Iterator[tuple[str, str]]:
    """The field name and the id of each reference that the record itself makes."""
    for name in fields_of(type(record), Link):
        if (target := getattr(record, name)) is not None:
            yield name, target


def trail_to(kind: type[Record], data: Any, path: Sequence[str | int]) -> list[str]:
    """A path in the user's words, through records or the plain data for them."""
    words = []
    for step in path:
        if isinstance(step, int):
            data = data[step]
            name = data.get("name") if isinstance(data, Mapping) else getattr(data, "name", None)
            words.append(str(name)[:60] if name else _("row {number}").format(number=step + 1))
        elif (spec := specs(kind).get(step)) is not None:
            words.append(spec.title)
            data = data.get(step) if isinstance(data, Mapping) else getattr(data, step)
            if isinstance(spec, Part | Rows):
                kind = inner_kind(kind, step)
    return words


def located(trail: Sequence[str], message: str) -> str:
    return f"{' › '.join(trail)}: {message}" if trail else message


def unknown_field(kind: type[Record], name: str) -> str:
    close = difflib.get_close_matches(name, list(specs(kind)), n=1)
    if close:
        return _("There is no field “{name}”. Did you mean “{close}”?").format(name=name[:60], close=close[0])
    return _("There is no field “{name}”. Use one of: {names}.").format(name=name[:60], names=", ".join(specs(kind)))


def _describe(kind: type[Record], data: Any, error: ValidationError, trail: Sequence[str]) -> str:
    faults = error.errors()
    # A misspelt field also shows as a missing one; the misspelling is the cause.
    fault = next((fault for fault in faults if fault["type"] == "extra_forbidden"), faults[0])
    path = fault["loc"]
    if fault["type"] == "value_error":
        message = str(fault["ctx"]["error"])
    elif fault["type"] == "missing":
        message = _("“{name}” is missing. Add it.").format(name=path[-1])
    elif fault["type"] == "extra_forbidden":
        owner = kind
        for step in path[:-1]:
            owner = inner_kind(owner, step) if isinstance(step, str) else owner
        message = unknown_field(owner, str(path[-1]))
    else:
        message = _("This is not the kind of value that belongs here. Correct it or remove it.")
    return located([*trail, *trail_to(kind, data, path)], message)
