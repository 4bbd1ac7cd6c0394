"""Lines for drawing a section or a profile, on screen and in the workbook."""

from dataclasses import dataclass

from ..laminate.stock import Stock
from ..model.structure import Profile, Section, Shape
from .curves import curves_of
from .elements import plating_key
from .profiles import Profiles

_LABEL_CLEARANCE = 0.05  # of the section's size


@dataclass(frozen=True)
class SectionSketch:
    """The starboard half. Points are y + iz in metres, keyed by the id of their strake or longitudinal."""

    strakes: dict[str, list[complex]]
    thickness: dict[str, float]
    longitudinals: dict[str, list[list[complex]]]
    labels: dict[str, complex]
    extent: tuple[float, float, float]  # lowest, highest, and greatest half-breadth


def profile_lines(profile: Profile, bonded: bool = True) -> list[list[complex]]:
    """Centrelines in mm: along the plating, and up from it."""
    height, crown = profile.height_mm * 1j, profile.crown_mm
    foot = profile.base_mm / 2 if profile.shape is Shape.TOP_HAT else 0
    lines: list[list[complex]] = {
        Shape.TOP_HAT: [[-foot + 0j, height - crown / 2, height + crown / 2, foot + 0j]],
        Shape.FLAT_BAR: [[0j, height]],
        Shape.TEE: [[0j, height], [height - crown / 2, height + crown / 2]],
        Shape.ANGLE: [[0j, height, height + crown]],
    }[profile.shape]
    if bonded and profile.bonding_mm:
        lines += [[complex(side * foot), complex(side * (foot + profile.bonding_mm))] for side in (-1, 1)]
    return lines


def sketch_of(section: Section, profiles: Profiles, stock: Stock) -> SectionSketch:
    curves = curves_of(section)
    strakes = {id: curve.polyline(fineness=4) for id, curve in curves.items()}
    every = [complex(point.y_m, point.z_m) for point in section.points]
    every += [point for line in strakes.values() for point in line]
    low, high = min((at.imag for at in every), default=0), max((at.imag for at in every), default=1)
    half = max((at.real for at in every), default=1)
    clearance = _LABEL_CLEARANCE * max(high - low, half)
    rows = stock.rows(map(plating_key, section.strakes))
    thickness = {
        strake.id: stock.platings.value("h", row) / 1000 if stock.usable[row] else 0
        for strake, row in zip(section.strakes, rows, strict=True)
    }
    labels = {id: curve.point(0.5) - 1j * curve.direction(0.5) * clearance for id, curve in curves.items()}
    longitudinals = {}
    for longitudinal in section.longitudinals:
        foot, base, _central = curves[longitudinal.strake].footing(longitudinal.position_pct / 100)
        foot += 1j * base * thickness[longitudinal.strake] / 2
        row = profiles.rows([longitudinal.profile])[0]
        lines = profile_lines(profiles.records[row], bonded=False) if row >= 0 else [[0j, 1000j * clearance]]
        longitudinals[longitudinal.id] = [[foot + base * point / 1000 for point in line] for line in lines]
        top = max(point.imag for line in lines for point in line) / 1000
        labels[longitudinal.id] = foot + 1j * base * (top + clearance)
    return SectionSketch(strakes, thickness, longitudinals, labels, (low, high, half))
