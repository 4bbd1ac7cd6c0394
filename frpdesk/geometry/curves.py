"""The line of a strake in its section. A position is the complex number y + iz, in metres."""

import cmath
import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Annotated

from ..model.fields import Spec
from ..model.structure import Longitudinal, Section, Strake

ON_THE_SPOT_M = 0.001
_LARGEST_CHORD_TURN = math.radians(10)
_ROUNDING_M = 1e-9
_SHORTEST_ARM_M = 0.04  # of a knuckle: a smaller kink in the offsets holds no plating


class CutStrake(Strake):
    """A strake of a tied section at one x. It follows the hull through these corners, and is never saved."""

    via: Annotated[tuple[complex, ...], Spec("")] = ()


@dataclass(frozen=True)
class Curve:
    """A straight line or circular arc. The inside is on its left, and it bulges to the right."""

    start: complex
    end: complex
    bulge: float = 0

    @cached_property
    def turn(self) -> float:
        return 4 * math.atan(2 * self.bulge / abs(self.end - self.start)) if abs(self.bulge) > 1e-6 else 0

    @cached_property
    def length(self) -> float:
        chord = abs(self.end - self.start)
        return chord * self.turn / 2 / math.sin(self.turn / 2) if self.turn else chord

    @property
    def on_centreline(self) -> bool:
        return all(abs(self.point(at).real) < ON_THE_SPOT_M for at in (0, 0.5, 1))

    @property
    def copies(self) -> int:
        """In the whole section."""
        return 1 if self.on_centreline else 2

    def direction(self, fraction: float) -> complex:
        chord = self.end - self.start
        return chord / abs(chord) * cmath.exp(1j * self.turn * (fraction - 0.5))

    def leaving(self, fraction: float, forwards: bool) -> complex:
        """The direction in which it runs away from that place."""
        return self.direction(fraction) if forwards else -self.direction(fraction)

    def knuckles(self, least_turn: float) -> list[complex]:
        return []

    def point(self, fraction: float) -> complex:
        if not self.turn:
            return self.start + (self.end - self.start) * fraction
        return self.start + self.length / self.turn * (self.direction(fraction) - self.direction(0)) / 1j

    def fraction_nearest(self, position: complex) -> float:
        if self.turn:
            centre = self.start + 1j * self.direction(0) * self.length / self.turn
            fraction = 0.5 + cmath.phase((position - centre) / (self.point(0.5) - centre)) / self.turn
        else:
            fraction = ((position - self.start) / (self.end - self.start)).real
        return min(max(fraction, 0), 1)

    def polyline(self, first: float = 0, last: float = 1, fineness: int = 1) -> list[complex]:
        count = max(1, math.ceil(fineness * abs(self.turn * (last - first)) / _LARGEST_CHORD_TURN))
        return [self.point(first + (last - first) * step / count) for step in range(count + 1)]

    def chords(self) -> list[complex]:
        """The ends of as few straight lines as serve for its area and moments."""
        return self.polyline()

    def footing(self, fraction: float) -> tuple[complex, complex, bool]:
        """Where a longitudinal stands, the direction of its base, and whether it is on the centreline."""
        foot, base = self.point(fraction), self.direction(fraction)
        central = abs(foot.real) < ON_THE_SPOT_M
        if central and not self.on_centreline:  # it straddles both halves, so it stands upright
            base = complex(math.copysign(1, base.real))
        return foot, base, central


class Polyline(Curve):
    """Straight lines through some corners. It has no `turn`, so its curvature is given no credit."""

    def __init__(self, corners: tuple[complex, ...]) -> None:
        super().__init__(corners[0], corners[-1])
        self.corners = [corners[0], *(end for start, end in pairwise(corners) if end != start)]
        self.girths = list(accumulate((abs(end - start) for start, end in pairwise(self.corners)), initial=0.0))
        self._directions = [(end - start) / abs(end - start) for start, end in pairwise(self.corners)]

    @cached_property
    def length(self) -> float:
        return self.girths[-1]

    def _segment(self, index: int) -> int:
        return min(max(index, 0), len(self._directions) - 1)

    def direction(self, fraction: float) -> complex:
        return self._directions[self._segment(bisect_right(self.girths, fraction * self.length + _ROUNDING_M) - 1)]

    def leaving(self, fraction: float, forwards: bool) -> complex:
        reach = _SHORTEST_ARM_M / self.length
        chord = self.point(min(fraction + reach, 1) if forwards else max(fraction - reach, 0)) - self.point(fraction)
        return chord / abs(chord) if chord else super().leaving(fraction, forwards)

    def knuckles(self, least_turn: float) -> list[complex]:
        found = []
        for index, (before, after) in enumerate(pairwise(self._directions), 1):
            if abs(cmath.phase(after / before)) >= least_turn:
                fraction = self.girths[index] / self.length
                if abs(cmath.phase(-self.leaving(fraction, True) / self.leaving(fraction, False))) >= least_turn:
                    found.append(self.corners[index])
        return found

    def point(self, fraction: float) -> complex:
        if fraction == 1:
            return self.end
        girth = fraction * self.length
        segment = self._segment(bisect_right(self.girths, girth) - 1)
        return self.corners[segment] + self._directions[segment] * (girth - self.girths[segment])

    def fraction_nearest(self, position: complex) -> float:
        least_away, nearest = math.inf, 0.0
        for start, direction, (first, last) in zip(self.corners, self._directions, pairwise(self.girths), strict=False):
            along = min(max(((position - start) / direction).real, 0), last - first)
            away = abs(start + direction * along - position)
            if away < least_away:
                least_away, nearest = away, first + along
        return nearest / self.length

    def fraction_at_half_breadth(self, y: float) -> float | None:
        """The first such place, if it has one."""
        for (start, end), (first, last) in zip(pairwise(self.corners), pairwise(self.girths), strict=True):
            if min(start.real, end.real) - _ROUNDING_M <= y <= max(start.real, end.real) + _ROUNDING_M:
                share = (y - start.real) / (end.real - start.real) if end.real != start.real else 0
                return min(max(first + share * (last - first), 0), self.length) / self.length
        return None

    def polyline(self, first: float = 0, last: float = 1, fineness: int = 1) -> list[complex]:
        least, most = first * self.length + _ROUNDING_M, last * self.length - _ROUNDING_M
        between = (corner for corner, girth in zip(self.corners, self.girths, strict=True) if least < girth < most)
        return [self.point(first), *between, self.point(last)]

    def chords(self) -> list[complex]:
        ends, heading = [self.start], self._directions[0]
        for corner, direction in zip(self.corners[1:-1], self._directions[1:], strict=True):
            if abs(cmath.phase(direction / heading)) > _LARGEST_CHORD_TURN:
                ends.append(corner)
                heading = direction
        return [*ends, self.end]


def curve_of(strake: Strake, places: Mapping[str, complex]) -> Curve:
    start, end = places[strake.start], places[strake.end]
    if isinstance(strake, CutStrake) and strake.via:
        return Polyline((start, *strake.via, end))
    return Curve(start, end, strake.bulge_m)


def curves_of(section: Section) -> dict[str, Curve]:
    places = {point.id: complex(point.y_m, point.z_m) for point in section.points}
    return {strake.id: curve_of(strake, places) for strake in section.strakes}


def spread(section: Section) -> list[Longitudinal]:
    """Each of a row by itself, as far as they fit on their strake. The ids after the first are marked."""
    if all(row.count == 1 for row in section.longitudinals):
        return list(section.longitudinals)
    curves, every = curves_of(section), []
    for row in section.longitudinals:
        every.append(row)
        for number in range(2, row.count + 1):
            position = row.position_pct + 100 * (number - 1) * row.spacing_m / curves[row.strake].length
            if position < 100.05:
                numbered = {
                    "id": f"{row.id}:{number}",
                    "name": f"{row.name} ({number})",
                    "position_pct": min(position, 100),
                }
                every.append(row.model_copy(update=numbered))
    return every


def slope_deg(direction: complex) -> float:
    """To the horizontal, from 0 to 90."""
    return math.degrees(math.atan2(abs(direction.imag), abs(direction.real)))
