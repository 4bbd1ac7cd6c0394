"""The line of a strake in its section. A position is the complex number y + iz, in metres."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from ..model.structure import Longitudinal, Section

ON_THE_SPOT_M = 0.001
_LARGEST_CHORD_TURN = math.radians(10)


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

    def direction(self, fraction: float) -> complex:
        chord = self.end - self.start
        return chord / abs(chord) * cmath.exp(1j * self.turn * (fraction - 0.5))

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

    def footing(self, fraction: float) -> tuple[complex, complex, bool]:
        """Where a longitudinal stands, the direction of its base, and whether it is on the centreline."""
        foot, base = self.point(fraction), self.direction(fraction)
        central = abs(foot.real) < ON_THE_SPOT_M
        if central and not self.on_centreline:  # it straddles both halves, so it stands upright
            base = complex(math.copysign(1, base.real))
        return foot, base, central


def curves_of(section: Section) -> dict[str, Curve]:
    points = {point.id: complex(point.y_m, point.z_m) for point in section.points}
    return {strake.id: Curve(points[strake.start], points[strake.end], strake.bulge_m) for strake in section.strakes}


def spread(section: Section) -> list[Longitudinal]:
    """Each of a row by itself, as far as they fit on their strake. The ids after the first are marked."""
    curves, every = curves_of(section), []
    for one in section.longitudinals:
        every.append(one)
        for number in range(2, one.count + 1):
            position = one.position_pct + 100 * (number - 1) * one.spacing_m / curves[one.strake].length
            own = {"id": f"{one.id}:{number}", "name": f"{one.name} ({number})", "position_pct": min(position, 100)}
            every += [one.model_copy(update=own)] * (position < 100.05)
    return every


def slope_deg(direction: complex) -> float:
    """To the horizontal, from 0 to 90."""
    return math.degrees(math.atan2(abs(direction.imag), abs(direction.real)))
