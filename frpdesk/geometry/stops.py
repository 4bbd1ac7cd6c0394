"""The places along the boat at which its sections are looked at."""

from typing import NamedTuple

from .boat import AT_THE_SAME_PLACE_M, Geometry
from .frames import Bay, Frame


class Stop(NamedTuple):
    place: str  # as an element names it; empty at a section's own x
    x_m: float
    section: int
    bay: Bay  # the one that it lies in, or that starts at it
    frame: Frame | None  # the one there or, at a section's own x, the nearest


def stops_of(geometry: Geometry) -> list[Stop]:
    """From aft: the start of each bay, each bulkhead between frames, and each section's own x."""
    table = geometry.frame_table
    if not table.bays:
        return []
    frames = {frame.number: frame for frame in table.frames}
    stops = [
        Stop(f"bay {bay.number}", bay.stretch.aft_m, bay.section, bay, frames.get(bay.number)) for bay in table.bays
    ]

    def bay_at(x: float) -> Bay:
        return next((bay for bay in table.bays if x < bay.stretch.fore_m), table.bays[-1])

    def is_between_stops(x: float) -> bool:
        return all(abs(stop.x_m - x) >= AT_THE_SAME_PLACE_M for stop in stops)

    for index, section in enumerate(geometry.sections):
        if not any(stop.section == index and abs(stop.x_m - section.x_m) < AT_THE_SAME_PLACE_M for stop in stops):
            ruled = [bay for bay in table.bays if bay.section == index] or table.bays
            bay = min(ruled, key=lambda bay: abs(bay.stretch.middle_m - section.x_m))
            ordinary = [frame for frame in table.frames if not geometry.full_bulkhead_at(frame.x_m)]
            nearest = min(
                ordinary, key=lambda frame: (frame.section != index, abs(frame.x_m - section.x_m)), default=None
            )
            stops.append(Stop("", section.x_m, index, bay, nearest))
    for bulkhead in geometry.bulkheads:
        if is_between_stops(bulkhead.x_m):
            bay = bay_at(bulkhead.x_m)
            stops.append(Stop(f"bulkhead {bulkhead.member.id}", bulkhead.x_m, bay.section, bay, None))
    return sorted(stops, key=lambda stop: stop.x_m)


def stop_named(place: str, section: int, stops: list[Stop], geometry: Geometry) -> Stop:
    """That bay or frame if the section rules it, or else the section's own x."""
    ruled = [stop for stop in stops if stop.section == section]
    wanted = place.replace("frame ", "bay ", 1) if place.startswith("frame ") else place
    named = [stop for stop in ruled if place and stop.place == wanted]
    return min(named or ruled, key=lambda stop: abs(stop.x_m - geometry.sections[section].x_m))
