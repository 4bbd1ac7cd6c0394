"""What a check of the whole boat may find, and the edits that would settle it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from ...i18n import _
from ...model.fields import Number
from ...model.record import Record, specs
from ...model.structure import Member, Zone
from ...trace.checks import Verdict


@dataclass(frozen=True)
class Fix:
    """`values` are by paths such as `members.transom.zone`."""

    text: str
    values: Mapping[str, Any] = field(default_factory=dict)
    new_members: tuple[Member, ...] = ()


@dataclass(frozen=True)
class Fault:
    """Something that is missing, or that is not what or where it is said to be."""

    owner: str
    member: str
    item: str
    reason: str
    verdict: Verdict = Verdict.FAIL
    fixes: tuple[Fix, ...] = ()


class Entry(NamedTuple):
    """One field of one record, as it was typed."""

    owner: str
    member: str
    path: str  # of the record
    record: Record
    field: str

    @property
    def value(self) -> float | None:
        value: float | None = getattr(self.record, self.field)
        return value

    @property
    def spec(self) -> Number:
        spec = specs(type(self.record))[self.field]
        assert isinstance(spec, Number)
        return spec

    def set_to(self, value: float) -> Fix:
        text = _("{member}: set “{field}” to {value:g} {unit}.")
        words = text.format(member=self.member, field=self.spec.title, value=value, unit=self.spec.unit)
        return Fix(words, {f"{self.path}.{self.field}": value})

    def emptied(self) -> Fix:
        text = _("{member}: empty “{field}”, so that it follows the boat.")
        return Fix(text.format(member=self.member, field=self.spec.title), {f"{self.path}.{self.field}": None})


@dataclass(frozen=True)
class Flattery:
    """A typed value that is kinder to the boat than what the rest of the project gives."""

    entry: Entry
    real: float
    tolerance: float
    is_too_small: bool
    advice: str
    fixes: tuple[Fix, ...]

    @property
    def owner(self) -> str:
        return self.entry.owner

    @property
    def item(self) -> str:
        return self.entry.spec.label


Objection: TypeAlias = Fault | Flattery


def too_small(
    entry: Entry, real: float, tolerance: float, advice: str, fixes: tuple[Fix, ...] = ()
) -> Iterator[Flattery]:
    """Nothing, unless it is. With no `fixes`, the real value is offered."""
    if entry.value is not None and entry.value < real - tolerance - 1e-6:
        rounded_up = math.ceil(100 * real - 1e-6) / 100
        yield Flattery(entry, real, tolerance, True, advice, fixes or (entry.set_to(rounded_up),))


def too_large(
    entry: Entry, real: float, tolerance: float, advice: str, fixes: tuple[Fix, ...] = ()
) -> Iterator[Flattery]:
    if entry.value is not None and entry.value > real + tolerance + 1e-6:
        yield Flattery(entry, real, tolerance, False, advice, fixes or (entry.set_to(round(real, 2)),))


def member_entry(member: Member, field: str) -> Entry:
    return Entry(member.id, member.name, f"members.{member.id}", member, field)


def rezoned(name: str, path: str, zone: Zone) -> Fix:
    return Fix(_("{member}: make its zone “{zone}”.").format(member=name, zone=_(zone.label)), {f"{path}.zone": zone})


def added(*members: Member) -> Fix:
    names = ", ".join(member.name for member in members)
    return Fix(_("Add to the members: {names}.").format(names=names), new_members=members)
