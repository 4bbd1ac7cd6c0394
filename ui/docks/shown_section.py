"""What the section editor shows: one section, cut at the frame that is being looked at."""

from typing import TYPE_CHECKING, NamedTuple

from frpdesk.memo import remembered
from frpdesk.model.structure import Profile, Section
from frpdesk.model.weights import WeightItem
from frpdesk.structure.crossings import Crossing, free_frame_crossings
from frpdesk.structure.solid import ProfileShapes

from ..document import Document

if TYPE_CHECKING:
    from frpdesk.geometry.boat import Geometry
    from frpdesk.geometry.stops import Stop


class ShownSection(NamedTuple):
    entered: Section
    cut: Section  # the same, if it is free
    crossings: list[Crossing]
    geometry: "Geometry | None" = None  # these three only where something is tied or arranged
    stop: "Stop | None" = None
    stops: "list[Stop] | None" = None

    @property
    def x_m(self) -> float:
        return self.stop.x_m if self.stop else self.entered.x_m

    @property
    def bay(self) -> str:
        """As its elements name it. A free section is checked once for all its bays."""
        return f"bay {self.stop.bay.number}" if self.stop and self.entered.is_tied else ""


def shown_section(document: Document) -> ShownSection | None:
    index, project = document.section_index(), document.project
    if index is None:
        return None
    geometry = document.workings.boat.layout.geometry
    return _shown(project.sections[index], index, document.place, geometry, project.profiles, project.weights)


@remembered
def _shown(
    section: Section,
    index: int,
    place: str,
    geometry: "Geometry | None",
    profiles: tuple[Profile, ...],
    weights: tuple[WeightItem, ...],
) -> ShownSection:
    shapes = ProfileShapes(profiles)
    if geometry is None:
        return ShownSection(section, section, free_frame_crossings(section, shapes))
    from frpdesk.geometry.cutting import cut_section  # a typed boat starts without the hull
    from frpdesk.geometry.stops import stop_named, stops_of
    from frpdesk.structure.arranged_crossings import crossings_at

    stops = stops_of(geometry)
    stop = stop_named(place, index, stops, geometry)
    cut = cut_section(section, geometry, stop.x_m, stop.bay.stretch)
    return ShownSection(section, cut, crossings_at(stop, cut, geometry, weights, shapes), geometry, stop, stops)
