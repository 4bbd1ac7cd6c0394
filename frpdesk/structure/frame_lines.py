"""Where a section's floors, frames and beams lie, for drawing them to their depth. A place is y + iz, in metres."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry.curves import ON_THE_SPOT_M, curves_of
from ..model.structure import Section, Strake

Places = NDArray[np.complex128]
ARC_FINENESS = 4  # so that a deck's camber is a curve
_LONGEST_MITRE = 2.5  # in depths of the frame; at a sharp stem it would run off to nowhere


class FrameLine(NamedTuple):
    """Along one strake."""

    feet: Places
    inwards: Places  # from each foot, for each metre of the frame's depth; mitred at the corners

    def inner_edge(self, depth_m: float) -> Places:
        """It stops at the centreline, where it meets its mirror image."""
        edge = self.feet + depth_m * self.inwards
        if not self.feet.real.any():
            return edge
        stopped: Places = np.maximum(edge.real, 0) + 1j * edge.imag
        return stopped


def frame_lines(section: Section) -> dict[str, FrameLine]:
    """By the id of their strake."""
    lines = {id: np.array(curve.polyline(fineness=ARC_FINENESS), complex) for id, curve in curves_of(section).items()}
    headings = {id: np.diff(line) / abs(np.diff(line)) for id, line in lines.items()}
    frames = {}
    for strake in section.strakes:
        line, along = lines[strake.id], headings[strake.id]
        arriving = [other for other in section.strakes if other.end == strake.start]
        leaving = [other for other in section.strakes if other.start == strake.end]
        before = _heading_beyond(line[0], along[0], arriving, headings, end=-1)
        after = _heading_beyond(line[-1], along[-1], leaving, headings, end=0)
        frames[strake.id] = FrameLine(line, _mitres(np.concatenate([[before], along, [after]])))
    return frames


def _heading_beyond(
    place: complex, heading: complex, joined: list[Strake], headings: Mapping[str, Places], end: int
) -> complex:
    """That of the one strake which carries on from it, or of its own mirror image."""
    if len(joined) == 1:
        return complex(headings[joined[0].id][end])
    crosses_the_centreline = abs(place.real) < ON_THE_SPOT_M and heading.real
    return heading.conjugate() if crosses_the_centreline else heading


def _mitres(headings: Places) -> Places:
    sums = headings[:-1] + headings[1:]
    lengths = np.maximum(abs(sums), 1e-9)
    mitres: Places = 1j * sums / lengths * np.minimum(2 / lengths, _LONGEST_MITRE)
    return mitres
