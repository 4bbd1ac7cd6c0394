"""Measurements of a drawn section. A position is y + iz, from the boat's centreline."""

from functools import cached_property
from itertools import pairwise

from ...geometry.curves import Curve, curves_of, slope_deg
from ...geometry.frames import Stretch
from ...geometry.supports import Foot, Heights
from ...model.structure import BOTTOM_ZONES, Longitudinal, Section, Strake, Zone
from ...structure.layout import Layout

WETTED_ZONES = (*BOTTOM_ZONES, Zone.SIDE, Zone.WET_DECK)
JOINED_WITHIN_M = 0.005
_BISECTIONS = 20


class SectionShape:
    def __init__(self, section: Section, stretch: Stretch) -> None:
        self.section, self.stretch = section, stretch
        self.curves = curves_of(section)

    def strakes_in(self, *zones: Zone) -> list[Strake]:
        return [strake for strake in self.section.strakes if strake.zone in zones]

    def corners_in(self, *zones: Zone) -> list[complex]:
        return [corner for strake in self.strakes_in(*zones) for corner in self.curves[strake.id].polyline()]

    @property
    def has_a_shell(self) -> bool:
        """The layout tells a section that has none what it needs."""
        return bool(self.strakes_in(*BOTTOM_ZONES) and self.strakes_in(Zone.SIDE))

    @cached_property
    def _chords(self) -> list[tuple[complex, complex]]:
        lines = (self.curves[strake.id].polyline() for strake in self.strakes_in(*WETTED_ZONES))
        return [chord for line in lines for chord in pairwise(line)]

    @cached_property
    def keel(self) -> complex:
        """The middle of the lowest part of one hull."""
        corners = self.corners_in(*WETTED_ZONES)
        z = min(corner.imag for corner in corners)
        lowest = [corner.real for corner in corners if corner.imag < z + JOINED_WITHIN_M]
        return complex(0 if min(lowest) < JOINED_WITHIN_M else (min(lowest) + max(lowest)) / 2, z)

    @cached_property
    def sheer_m(self) -> float:
        return self.section.deck_height_m

    @cached_property
    def half_breadth_m(self) -> float:
        return max(corner.real for corner in self.corners_in(*WETTED_ZONES))

    @cached_property
    def chine(self) -> complex:
        """The outer edge of the bottom."""
        return max(self.corners_in(*BOTTOM_ZONES), key=lambda corner: corner.real)

    @property
    def deadrise_deg(self) -> float:
        return slope_deg(self.chine - self.keel)

    @property
    def is_of_twin_hulls(self) -> bool:
        return bool(self.keel.real)

    @property
    def heights(self) -> Heights:
        return Heights(min(self.section.heights()), self.sheer_m)

    def foot_of(self, girder: Longitudinal) -> Foot:
        place = self.curves[girder.strake].point(girder.position_pct / 100)
        zone = next(strake.zone for strake in self.section.strakes if strake.id == girder.strake)
        return Foot(place.real, place.imag, zone, self.heights)

    def across(self, z: float, is_twin: bool) -> tuple[float, float]:
        """The least and greatest y of the starboard hull, or half hull, at a height up to the sheer."""
        z = min(z, self.sheer_m)
        crossings = [
            start.real + (end.real - start.real) * (z - start.imag) / (end.imag - start.imag)
            for start, end in self._chords
            if start.imag != end.imag and min(start.imag, end.imag) <= z <= max(start.imag, end.imag)
        ]
        if not crossings:
            return 0, 0
        has_a_tunnel = is_twin and min(crossings) < self.keel.real
        return min(crossings) if has_a_tunnel else 0, max(crossings)

    def breadth_at(self, z: float, is_twin: bool) -> float:
        """Of the whole boat, less its tunnel."""
        inner_m, outer_m = self.across(z, is_twin)
        return 2 * (outer_m - inner_m)

    def area_below(self, z: float) -> float:
        """Of both sides: the water that would stand over each chord of the shell, less what a tumblehome takes back."""
        area_m2 = 0.0
        for start, end in self._chords:
            low, high = sorted((start, end), key=lambda corner: corner.imag)
            if low.imag >= z:
                continue
            if high.imag > z:
                high = low + (high - low) * (z - low.imag) / (high.imag - low.imag)
            leans_in = abs(high.real - self.keel.real) < abs(low.real - self.keel.real) and high.imag > low.imag
            column_m2 = abs(high.real - low.real) * (z - (low.imag + high.imag) / 2)
            area_m2 += -column_m2 if leans_in and low.imag > self.chine.imag else column_m2
        return 2 * area_m2

    def is_covered(self, strake: Strake) -> bool:
        """Whether other plating lies over its middle."""
        middle = self.curves[strake.id].point(0.5)
        others = (curve for id, curve in self.curves.items() if id != strake.id)
        return any(
            min(curve.start.real, curve.end.real) <= middle.real <= max(curve.start.real, curve.end.real)
            and min(curve.start.imag, curve.end.imag) > middle.imag + JOINED_WITHIN_M
            for curve in others
        )


def distance_to(curve: Curve, position: complex) -> float:
    return abs(curve.point(min(max(curve.fraction_nearest(position), 0), 1)) - position)


def shapes_of(layout: Layout) -> list[SectionShape]:
    """Of the sections that have a bottom and a side, from aft."""
    shapes = map(SectionShape, layout.sections, layout.stretches)
    return sorted((shape for shape in shapes if shape.has_a_shell), key=lambda shape: shape.section.x_m)


def volume_below(shapes: list[SectionShape], z: float) -> float:
    """Each section is taken to run unchanged along its stretch, so the real boat, with its finer ends, has less."""
    return sum(shape.area_below(z) * shape.stretch.length_m for shape in shapes)


def least_draught_m(shapes: list[SectionShape], volume_m3: float) -> float:
    low_m = min(shape.keel.imag for shape in shapes)
    high_m = max(shape.sheer_m for shape in shapes)
    for _step in range(_BISECTIONS):
        middle_m = (low_m + high_m) / 2
        if volume_below(shapes, middle_m) < volume_m3:
            low_m = middle_m
        else:
            high_m = middle_m
    return high_m
