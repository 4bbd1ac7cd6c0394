"""Warnings of entries that flatter nothing, but can hardly be what was meant."""

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING

from ...geometry.frames import Stretch
from ...i18n import _
from ...model.hull import Tank
from ...model.particulars import Particulars
from ...model.project import BOAT
from ...model.record import specs
from ...model.structure import Form, Member, Zone
from ...trace.checks import Notice
from .particulars import TOLERANCE
from .subject import Subject

if TYPE_CHECKING:
    from ...geometry.boat import Geometry

HIGHEST_SEAT_M = 0.5  # of a loose tank, above what lies under it
TRANSOM_REACH = 0.1  # of the length

_SAME_PLACE_M = 0.011  # positions are typed to the centimetre


def slips_in(boat: Subject) -> Iterator[Notice]:
    yield from _larger_than_the_hull(boat)
    if geometry := boat.layout.geometry:
        yield from _ignored_counts(geometry)
        yield from _ignored_positions(geometry)
        yield from _duplicates(geometry)
        yield from _tanks_in_the_air(geometry)


def _larger_than_the_hull(boat: Subject) -> Iterator[Notice]:
    for field in ("length_overall_m", "breadth_m"):
        typed_m, real_m = getattr(boat.typed, field), boat.measured.get((BOAT, field))
        if typed_m and real_m and typed_m > (1 + TOLERANCE) * real_m:
            text = _(
                "“{field}” is typed as {typed:.2f} m, but the hull has not changed: it measures {real:.2f} m. "
                "Empty the field, or use Stretch to resize the boat."
            )
            yield Notice(text.format(field=_(specs(Particulars)[field].label), typed=typed_m, real=real_m))


def _ignored_counts(geometry: "Geometry") -> Iterator[Notice]:
    for member in geometry.members:
        if member.form and member.count not in (1, len(geometry.mould.centres_m)):
            text = _(
                "The number of “{member}”, {count}, is ignored, since it has a form. "
                "Set it to 1, and add a member for each of the others."
            )
            yield Notice(text.format(member=member.name, count=member.count), member.id)


def _ignored_positions(geometry: "Geometry") -> Iterator[Notice]:
    for bulkhead in geometry.bulkheads:
        member = bulkhead.member
        if abs(member.x_m - bulkhead.x_m) > TRANSOM_REACH * geometry.hull.length_m:
            text = _(
                "“{member}” is entered at x = {typed:.2f} m, but a transom closes the end of the hull, "
                "at {real:.2f} m. Move it there, or give it a bulkhead's zone."
            )
            yield Notice(text.format(member=member.name, typed=member.x_m, real=bulkhead.x_m), member.id)


def _duplicates(geometry: "Geometry") -> Iterator[Notice]:
    text = _("“{member}” lies in the same place as “{other}”, so that part is weighed twice. Move or delete either.")
    repeated = {second.id: (first, second) for first, second in _in_one_place(geometry)}
    for first, second in repeated.values():
        yield Notice(text.format(member=second.name, other=first.name), second.id)


def _in_one_place(geometry: "Geometry") -> Iterator[tuple[Member, Member]]:
    for aft, fore in combinations(geometry.bulkheads, 2):
        if fore.x_m - aft.x_m < _SAME_PLACE_M:
            yield aft.member, fore.member
    for deck, other in combinations(geometry.decks, 2):
        is_alike = (deck.member.level_m, deck.member.breadth_m) == (other.member.level_m, other.member.breadth_m)
        if is_alike and (deck.stretch.covers(other.stretch) or other.stretch.covers(deck.stretch)):
            yield deck.member, other.member
    rest = [member for member in geometry.members if member.form in (Form.WALLS, Form.STEM, Form.SKEG)]
    for first, second in combinations(rest, 2):
        if _place_of(first) == _place_of(second):
            yield first, second


def _place_of(member: Member) -> tuple[Form | Zone | str | float | None, ...]:
    if member.form is Form.WALLS:
        return member.part_of, member.zone
    return member.form, member.aft_m, member.fore_m


def _tanks_in_the_air(geometry: "Geometry") -> Iterator[Notice]:
    for tank in geometry.tanks:
        under_m = [z for z in _surfaces_at(geometry, tank) if z <= tank.z_m + tank.height_m / 2]
        if not tank.built_in and under_m and tank.z_m - max(under_m) > HIGHEST_SEAT_M:
            text = _("“{tank}” hangs {gap:.2f} m above what lies under it. Lower it, unless it has a stand.")
            yield Notice(text.format(tank=tank.name, gap=tank.z_m - max(under_m)), tank.id)


def _surfaces_at(geometry: "Geometry", tank: Tank) -> Iterator[float]:
    """The heights of all that it might stand on."""
    mould, place = geometry.mould, Stretch(tank.x_m, tank.x_m)
    yield mould.outline(tank.x_m).height(abs(tank.y_m - mould.centres_m[-1]) + tank.breadth_m / 2)
    yield from (deck.edges(tank.x_m).inner.imag for deck in geometry.decks if deck.stretch.covers(place))
    yield from (house.roof_m for house in geometry.arrangement.houses if house.aft_m <= tank.x_m <= house.fore_m)
    for other in geometry.tanks:
        if other is not tank and abs(other.x_m - tank.x_m) < other.length_m / 2:
            yield other.z_m + other.height_m
