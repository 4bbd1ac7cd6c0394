"""Where a dragged part comes to rest: on a bulkhead, a frame, a sole or the sheer if one is near."""

from collections.abc import Iterable

from ..geometry.boat import Geometry
from ..geometry.side_view import sheer_at
from .moving import Position

CENTIMETRES = 2  # as decimals of a metre
MILLIMETRES = 3


def snapped(wanted: Position, geometry: Geometry, moving: str, near_x: float, reach_m: float) -> Position:
    """Failing those, to a round centimetre. `moving` is the part's id, and `near_x` is where its height is judged."""
    bulkheads_m = [bulkhead.x_m for bulkhead in geometry.bulkheads if bulkhead.member.id != moving]
    frames_m = [frame.x_m for frame in geometry.frame_table.frames]
    soles = [deck for deck in geometry.decks if deck.member.id != moving]
    levels_m = [deck.member.level_m for deck in soles if deck.member.level_m is not None]
    return Position(
        x=_drawn_to(wanted.x, [[*bulkheads_m, *geometry.hull], frames_m], reach_m),
        y=_drawn_to(wanted.y, [[0]], reach_m),
        z=_drawn_to(wanted.z, [levels_m, [sheer_at(geometry.mould, near_x)]], reach_m),
    )


def unsnapped(wanted: Position) -> Position:
    return Position(*(None if value is None else round(value, MILLIMETRES) for value in wanted))


def _drawn_to(value: float | None, ranks: Iterable[list[float]], reach_m: float) -> float | None:
    """The nearest place of the first rank that has one within reach."""
    if value is None:
        return None
    for places in ranks:
        within_reach = [place for place in places if abs(place - value) <= reach_m]
        if within_reach:
            return min(within_reach, key=lambda place: abs(place - value))
    return round(value, CENTIMETRES)
