"""A house, a well or a built-in tank is only a shape until members build its walls."""

from collections.abc import Iterator
from typing import Any

from ...geometry.frames import Stretch
from ...i18n import N_, _
from ...model.arrangement import House
from ...model.project import BOAT
from ...model.record import Named
from ...model.structure import DECK_ZONES, ROOF_ZONES, Form, Member, Zone
from ...trace.checks import Verdict
from .objections import Fault, Objection, added
from .subject import Subject

WALLS = N_("Walls")
FOOTING = N_("Deck under the house")

_FRONT = (Zone.HOUSE_FRONT, Zone.HOUSE_UPPER_FRONT)
_SIDES = (Zone.HOUSE_SIDE, Zone.HOUSE_SHELL)
_AFT_END = (Zone.HOUSE_AFT,)
_HOUSE_WALLS = (_FRONT, _SIDES, _AFT_END, ROOF_ZONES)
_JOINED_WITHIN_M = 0.011  # positions are typed to the centimetre


def check_enclosures(boat: Subject) -> Iterator[Objection]:
    for house in boat.arrangement.houses:
        built = {member.zone for member in boat.members if member.part_of == house.id}
        if missing := [wall[0] for wall in _HOUSE_WALLS if built.isdisjoint(wall)]:
            yield _unbuilt(boat, house, missing)
        if boat.layout.geometry and not _stands_on_a_deck(boat, house):
            reason = _("No deck at the sheer is there all along it. Add a deck or side decks, or move the house.")
            deck = {"name": _("{house}, deck").format(house=house.name), "form": Form.DECK, "zone": Zone.WEATHER_DECK}
            extent = {"aft_m": house.aft_m, "fore_m": house.fore_m}
            fix = added(Member.build({**deck, **extent, **boat.built_like(Zone.WEATHER_DECK)}))
            yield Fault(house.id, house.name, FOOTING, reason, Verdict.MISSING_INPUT, (fix,))

    walled = {member.part_of for member in boat.members}
    for well in boat.arrangement.wells:
        if well.id not in walled:
            yield _unbuilt(boat, well, [Zone.WEATHER_DECK])
    for tank in boat.tanks:
        if tank.built_in and tank.id not in walled:
            air_pipe_m = max(boat.particulars.depth_m or 0, tank.z_m + tank.height_m)
            yield _unbuilt(boat, tank, [Zone.TANK], air_pipe_m=round(air_pipe_m, 2))
    yield from _of_a_typed_house(boat)


def _lacking(zones: list[Zone]) -> str:
    text = _("No member builds these walls: {zones}. Add one for each.")
    return text.format(zones=", ".join(_(zone.label) for zone in zones))


def _unbuilt(boat: Subject, whole: Named, zones: list[Zone], **fields: Any) -> Fault:
    walls = [
        {"name": f"{whole.name}: {_(zone.label)}", "form": Form.WALLS, "part_of": whole.id, "zone": zone}
        | boat.built_like(zone)
        | fields
        for zone in zones
    ]
    fix = added(*map(Member.build, walls))
    return Fault(whole.id, whole.name, WALLS, _lacking(zones), Verdict.MISSING_INPUT, (fix,))


def _stands_on_a_deck(boat: Subject, house: House) -> bool:
    assert boat.layout.geometry
    decks = [deck.stretch for deck in boat.layout.geometry.decks if deck.is_at_the_sheer]
    free = (shape for shape in boat.shapes if not shape.section.is_tied)
    decks += [shape.stretch for shape in free if shape.strakes_in(*DECK_ZONES)]
    reached_m = house.aft_m
    for deck in sorted(decks):
        if deck.covers(Stretch(reached_m, reached_m), _JOINED_WITHIN_M):
            reached_m = max(reached_m, deck.fore_m)
    return reached_m >= house.fore_m - _JOINED_WITHIN_M


def _of_a_typed_house(boat: Subject) -> Iterator[Fault]:
    """A roof alone is a canopy and a front alone a screen, and a shelter may be open aft."""
    typed = {member.zone for member in boat.typed_members}
    if sum(not typed.isdisjoint(wall) for wall in _HOUSE_WALLS) < 2 or typed.isdisjoint((*_SIDES, *_AFT_END)):
        return
    built = {member.zone for member in boat.members}
    built |= {strake.zone for section in boat.sections for strake in section.strakes}
    if Zone.UPPER_DECK in built:
        built.add(Zone.HOUSE_ROOF)
    if missing := [wall[0] for wall in (_FRONT, _SIDES, ROOF_ZONES) if built.isdisjoint(wall)]:
        yield Fault(BOAT, _("Whole boat"), WALLS, _lacking(missing), Verdict.MISSING_INPUT)
