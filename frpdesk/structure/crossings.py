"""What a section of the boat shows besides its strakes and longitudinals. A place is y + iz, in metres."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from ..model.structure import Section, Strake, Transverses
from .elements import FRAME_SUFFIX
from .frame_lines import frame_lines
from .section_layout import frames_name
from .solid import ProfileShapes


class Drawn(Enum):
    """In the order in which they are painted."""

    BULKHEAD = auto()  # seen face on
    TANK = auto()
    FRAME = auto()  # seen face on, to its profile's depth
    PLATE = auto()  # cut through
    BAR = auto()  # cut through


class Crossing(NamedTuple):
    """Of both sides of the boat."""

    owner: str
    name: str
    drawn: Drawn
    lines: list[list[complex]]
    place: str = ""  # as in its elements


def with_mirror_images(lines: list[list[complex]]) -> list[list[complex]]:
    return [*lines, *([-corner.conjugate() for corner in line] for line in lines)]


def frame_crossings(
    section: Section,
    framed: Sequence[tuple[Strake, str | None]],
    shapes: ProfileShapes,
    suffix: str = FRAME_SUFFIX,
    place: str = "",
) -> list[Crossing]:
    """The floors, frames and beams on these strakes, each with its profile."""
    lines, crossings = frame_lines(section), []
    for strake, profile in framed:
        line = lines[strake.id]
        ring = [*line.feet.tolist(), *line.inner_edge(shapes.depth_m(profile))[::-1].tolist()]
        name = frames_name(section, strake)
        crossings.append(Crossing(strake.id + suffix, name, Drawn.FRAME, with_mirror_images([ring]), place))
    return crossings


def free_frame_crossings(section: Section, shapes: ProfileShapes) -> list[Crossing]:
    if section.transverses is not Transverses.FRAMES:
        return []
    return frame_crossings(section, [(strake, strake.frame or section.frame) for strake in section.strakes], shapes)
