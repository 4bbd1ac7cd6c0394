"""What a load curve gives: its origin without the slack toe, and the chord for the modulus."""

from typing import NamedTuple

import numpy as np

from ..model.testing import Loading, Series, Specimen, TensileStandard, Travel, Trial
from ..trace.column import Floats

_STRAINS = {TensileStandard.ISO: (0.0005, 0.0025), TensileStandard.ASTM: (0.001, 0.003)}
_BRITTLE_STRAIN = 0.006
_STRAIGHT_PART = (0.1, 0.4)  # of the peak load


class Chord(NamedTuple):
    """Two points on the curve, with the travel counted from its corrected origin."""

    travel: Floats
    load: Floats


def rising_curve(specimen: Specimen) -> tuple[Floats, Floats]:
    """Up to the peak. The straight part, carried back to no load, gives the origin, so a slack start is no strain."""
    load = np.array(specimen.curve_load_n)
    end = int(load.argmax()) + 1
    travel, load = np.maximum.accumulate(np.array(specimen.curve_travel[:end])), load[:end]
    low, high = np.interp(np.array(_STRAIGHT_PART) * load[-1], np.maximum.accumulate(load), travel)
    origin = low - (high - low) * _STRAIGHT_PART[0] / (_STRAIGHT_PART[1] - _STRAIGHT_PART[0])
    return travel - max(origin, travel[0]), load


def _travel_per_strain(series: Series, specimen: Specimen) -> float | None:
    if specimen.measured_by is Travel.STRAIN:
        return 1
    if series.test is Trial.TENSILE:
        return specimen.gauge_mm
    return (specimen.span_mm or 0) ** 2 / (6 * (specimen.thickness_mm or 1))


def chord_of(series: Series, specimen: Specimen) -> Chord | None:
    """None where there is no curve, or it does not span both strains."""
    if len(specimen.curve_load_n) < 3 or max(specimen.curve_load_n) <= 0:
        return None
    travel, load = rising_curve(specimen)
    if series.test in (Trial.TENSILE, Trial.FLEXURAL):
        scale = _travel_per_strain(series, specimen)
        if not scale or (series.test is Trial.FLEXURAL and series.loading is not Loading.MIDSPAN):
            return None
        standard = series.standard if series.test is Trial.TENSILE else TensileStandard.ISO
        ends = scale * np.array(_STRAINS[standard])
        if standard is TensileStandard.ASTM and travel[-1] < _BRITTLE_STRAIN * scale:
            ends = travel[-1] * np.array([0.25, 0.5])
    elif specimen.measured_by is Travel.STRAIN:
        return None
    else:
        ends = np.interp(np.array(_STRAIGHT_PART) * load[-1], np.maximum.accumulate(load), travel)
    loads = np.interp(ends, travel, load)
    return Chord(ends, loads) if ends[0] < ends[1] <= travel[-1] and loads[0] < loads[1] else None
