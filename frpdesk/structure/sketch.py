"""Lines for drawing a section or a profile, on screen and in the workbook."""

from dataclasses import dataclass

from ..geometry.curves import curves_of, spread
from ..laminate.stock import Stock
from ..model.structure import Profile, Section, Shape
from .elements import plating_key, record_id
from .profiles import Profiles

_UNCHOSEN_PROFILE_MM = 80


@dataclass(frozen=True)
class SectionSketch:
    """The starboard half. Points are y + iz in metres, keyed by the id of their strake or longitudinal."""

    strakes: dict[str, list[complex]]
    thickness: dict[str, float]
    longitudinals: dict[str, list[list[complex]]]
    anchors: dict[str, tuple[complex, complex]]  # where a label touches its member, and which way it stands off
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
        Shape.BULB: [[0j, height, height + crown]],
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
    rows = stock.rows(map(plating_key, section.strakes))
    thickness = {
        strake.id: stock.platings.value("h", row) / 1000 if stock.usable[row] else 0
        for strake, row in zip(section.strakes, rows, strict=True)
    }
    outward = {id: -1j * curve.direction(0.5) for id, curve in curves.items()}
    anchors = {id: (curve.point(0.5) + outward[id] * thickness[id] / 2, outward[id]) for id, curve in curves.items()}
    longitudinals: dict[str, list[list[complex]]] = {}
    for longitudinal in spread(section):
        id = record_id(longitudinal.id)
        foot, base, _central = curves[longitudinal.strake].footing(longitudinal.position_pct / 100)
        foot += 1j * base * thickness[longitudinal.strake] / 2
        row = profiles.rows([longitudinal.profile])[0]
        lines = profile_lines(profiles.records[row], bonded=False) if row >= 0 else [[0j, 1j * _UNCHOSEN_PROFILE_MM]]
        longitudinals.setdefault(id, []).extend([foot + base * point / 1000 for point in line] for line in lines)
        top = max(point.imag for line in lines for point in line) / 1000
        anchors.setdefault(id, (foot + 1j * base * top, 1j * base))
    return SectionSketch(strakes, thickness, longitudinals, anchors, (low, high, half))
