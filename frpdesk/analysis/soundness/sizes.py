"""The sizes that are typed for members and strakes, against those that the boat gives."""

from collections.abc import Iterator

from ...geometry.supports import ACROSS_ZONES
from ...i18n import N_
from ...model.particulars import SEA_WATER_T_M3
from ...model.structure import DECK_ZONES, FLOODED_ZONES, Form, Member, Zone
from ...structure.section_layout import member_name
from .objections import Entry, Objection, member_entry, too_large, too_small
from .subject import Subject

# Each as a share of the real value. Less of any of them flatters the boat.
TOLERANCES = {
    "length_m": 0.05,
    "width_m": 0.05,
    "span_m": 0.05,
    "girder_span_m": 0.05,
    "top_m": 0.05,
    "liquid_t_m3": 0.02,
    "vcg_m": 0.1,
    "area_m2": 0.1,
}
FREE_STRAKE_TOLERANCE = 0.5  # a free section is taken to run on unchanged to the very ends
TYPED_TOP_TOLERANCE = 0.1  # the nearest section may stand well away from the bulkhead
KEEL_RISE = 0.4  # of the depth: how far above that section's keel a bulkhead's foot may lie
AIR_PIPE_TOLERANCE_M = 0.01

_PIPE_TOO_LOW = N_("An air pipe ends above the top of its tank. Enter its height above the baseline.")
_OVERRIDDEN = N_("The hull and the arrangement give more than is typed. Empty the field.")
_FLOODS_HIGHER = N_("Water would stand as high as the deck against it. Raise its top.")
_LIES_LOWER = N_("Its lowest panel lies lower than this, under a greater head. Lower it.")


def check_sizes(boat: Subject) -> Iterator[Objection]:
    for member in boat.members:
        yield from _of_a_formed_member(boat, member) if member.form else _of_a_typed_member(boat, member)
    for entry, real_m2, tolerance_m2 in typed_areas(boat):
        yield from too_small(entry, real_m2, tolerance_m2, _OVERRIDDEN, (entry.emptied(),))
    for entry, top_m in _air_pipes(boat):
        on_deck = entry.set_to(round(max(top_m, boat.particulars.depth_m or 0), 2))
        yield from too_small(entry, top_m, AIR_PIPE_TOLERANCE_M, _PIPE_TOO_LOW, (on_deck,))


def _air_pipes(boat: Subject) -> Iterator[tuple[Entry, float]]:
    """Each, with the height that its tank is known to reach. Only a tank wall's own top is the tank's."""
    tank_tops_m = {tank.id: tank.z_m + tank.height_m for tank in boat.tanks}
    for member in boat.members:
        if member.air_pipe_m is None:
            continue
        heights_m = [tank_tops_m.get(member.part_of or ""), member.level_m if member.form is Form.DECK else None]
        if member.zone is Zone.TANK:
            heights_m += [member.top_m, boat.layout.derived.get((member.id, "top_m"))]
        if member.form is None:
            heights_m.append(member.z_m)
        if known_m := [z for z in heights_m if z is not None]:
            yield member_entry(member, "air_pipe_m"), max(known_m)
    for section in boat.sections:
        for strake in section.strakes:
            if strake.air_pipe_m is not None and strake.top_m is not None and strake.zone not in FLOODED_ZONES:
                path = f"sections.{section.id}.strakes.{strake.id}"
                yield Entry(strake.id, member_name(section, strake.name), path, strake, "air_pipe_m"), strake.top_m


def typed_areas(boat: Subject) -> Iterator[tuple[Entry, float, float]]:
    """Each area that stands in place of a measured one, with that one and its tolerance."""
    measured = {part.owner: part.size for part in boat.layout.plates.records if part.typed_size is not None}
    for member in boat.members:
        if member.form and member.id in measured:
            yield member_entry(member, "area_m2"), measured[member.id], TOLERANCES["area_m2"] * measured[member.id]
    for section in boat.sections:
        share = TOLERANCES["area_m2"] if section.is_tied else FREE_STRAKE_TOLERANCE
        for strake in section.strakes:
            if strake.id in measured:
                path = f"sections.{section.id}.strakes.{strake.id}"
                entry = Entry(strake.id, member_name(section, strake.name), path, strake, "area_m2")
                yield entry, measured[strake.id], share * measured[strake.id]


def _of_a_formed_member(boat: Subject, member: Member) -> Iterator[Objection]:
    for field, share in TOLERANCES.items():
        real = boat.layout.derived.get((member.id, field))
        if real is None or field == "area_m2":
            continue
        if field == "liquid_t_m3" and real <= SEA_WATER_T_M3:  # no book takes less
            continue
        entry = member_entry(member, field)
        yield from too_small(entry, real, share * abs(real), _OVERRIDDEN, (entry.emptied(),))


def _of_a_typed_member(boat: Subject, member: Member) -> Iterator[Objection]:
    """The head on a bulkhead or a transom runs from its lowest panel up to the deck."""
    shape = boat.shape_near(member.x_m)
    if member.zone not in ACROSS_ZONES or shape is None:
        return
    if member.zone in FLOODED_ZONES:
        dry_decks = [z for z in shape.section.heights(*DECK_ZONES) if z > (boat.particulars.draught_m or 0)]
        deck_m = min([shape.sheer_m, *dry_decks])
        yield from too_small(member_entry(member, "top_m"), deck_m, TYPED_TOP_TOLERANCE * abs(deck_m), _FLOODS_HIGHER)
    if member.length_m and member.width_m:
        centre_m = shape.keel.imag + max(member.length_m, member.width_m) / 2
        rise_m = KEEL_RISE * (shape.sheer_m - shape.keel.imag)
        if boat.mould:
            rise_m += max(boat.mould.outline(member.x_m).keel.imag - shape.keel.imag, 0)
        yield from too_large(member_entry(member, "z_m"), centre_m, rise_m, _LIES_LOWER)
