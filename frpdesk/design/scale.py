"""Where each place of a boat goes when its hull is stretched about the origin."""

import math
from functools import cached_property
from typing import NamedTuple

from ..geometry.boat import AT_THE_SAME_PLACE_M
from ..geometry.mould import Mould, mould_of
from ..geometry.supports import is_bulkhead
from ..hull.source import lines_of
from ..model.project import Project
from ..model.structure import HOUSE_ZONES

DECIMALS = 3  # millimetres


class Factors(NamedTuple):
    along: float
    across: float
    up: float

    @property
    def volume(self) -> float:
        return self.along * self.across * self.up

    def of_chord(self, chord: complex) -> float:
        """For a line in a section, given as y + iz."""
        return math.hypot(chord.real * self.across, chord.imag * self.up) / abs(chord)


class Scale:
    """It knows the boat as it was."""

    def __init__(self, project: Project, factors: Factors) -> None:
        self.project, self.factors = project, factors
        self.along, self.across, self.up = factors
        self._bulkheads_m = [member.x_m for member in project.members if is_bulkhead(member)]

    @cached_property
    def _mould(self) -> Mould | None:
        lines = lines_of(self.project.hull, self.project.particulars)
        return None if isinstance(lines, str) else mould_of(lines)

    @cached_property
    def stern_m(self) -> float:
        return self._mould.aft_m if self._mould else 0

    def sheer_m(self, x: float) -> float:
        if self._mould:
            return self._mould.outline(x).sheer.imag
        return self.project.particulars.depth_m or math.inf

    def x(self, x: float) -> float:
        """What is on a bulkhead stays on it, and what overhangs the stern does so by as much."""
        if x < self.stern_m:
            return self.with_the_stern(x)
        nearest_m = min(self._bulkheads_m, key=lambda bulkhead_m: abs(bulkhead_m - x), default=math.inf)
        if abs(nearest_m - x) < AT_THE_SAME_PLACE_M:
            return x + nearest_m * (self.along - 1)
        return x * self.along

    def with_the_stern(self, x: float) -> float:
        return x + self.stern_m * (self.along - 1)

    def z(self, z: float, x: float) -> float:
        """What is above the deck keeps its height over it."""
        return z + min(z, self.sheer_m(x)) * (self.up - 1)

    @cached_property
    def chords(self) -> dict[str, complex]:
        """Of each strake."""
        chords = {}
        for section in self.project.sections:
            places = {point.id: complex(point.y_m, point.z_m) for point in section.points}
            chords |= {strake.id: places[strake.end] - places[strake.start] for strake in section.strakes}
        return chords

    @cached_property
    def decks_under_m(self) -> dict[str, float]:
        """The height of the deck under each section's point that belongs to a deckhouse alone."""
        decks_m = {}
        for section in self.project.sections:
            of_the_hull = [strake for strake in section.strakes if strake.zone not in HOUSE_ZONES]
            on_the_hull = {end for strake in of_the_hull for end in (strake.start, strake.end)}
            decks_m |= {point.id: section.deck_height_m for point in section.points if point.id not in on_the_hull}
        return decks_m
