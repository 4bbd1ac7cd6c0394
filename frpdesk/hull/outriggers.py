"""Outrigger floats, as closed bodies beside the hull."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ..errors import InputError
from ..i18n import _
from ..model.hull import FloatForm, OutriggerFloat
from ..trace.column import Floats
from .lines import Lines
from .solid import mirrored

_FACETS = 8  # round half a pipe
_ANGLES = np.linspace(0, np.pi, _FACETS + 1)
# Half a section, in a unit square. The pipe's polygon lies within its circle, and holds 2.6 % less.
_HALF_SECTIONS = {
    FloatForm.BOX: np.array([(0, 0), (0.5, 0), (0.5, 1), (0, 1)]),
    FloatForm.ROUND: np.column_stack([np.sin(_ANGLES).round(12), 1 - np.cos(_ANGLES)]) / 2,
}


def float_triangles(floats: Sequence[OutriggerFloat], hull_half_breadth_m: float) -> Floats:
    """Of both sides. Raises InputError where two bodies would count the same water twice."""
    for outrigger in floats:
        least_m = hull_half_breadth_m + outrigger.breadth_m / 2
        if outrigger.y_m < least_m:
            message = _("The float “{name}” is not clear of the hull. Put it {least:.2f} m off centre, or more.")
            raise InputError(message.format(name=outrigger.name, least=least_m))
    for first, second in combinations(floats, 2):
        if _overlap(first, second):
            message = _("The floats “{first}” and “{second}” overlap. Each row is a pair: move one, or remove it.")
            raise InputError(message.format(first=first.name, second=second.name))
    starboard = np.concatenate([_body(outrigger) for outrigger in floats])
    return np.concatenate([starboard, mirrored(starboard)])


def _size(outrigger: OutriggerFloat) -> Floats:
    return np.array([outrigger.length_m, outrigger.breadth_m, outrigger.depth_m])


def _centre(outrigger: OutriggerFloat) -> Floats:
    return np.array([outrigger.x_m, outrigger.y_m, outrigger.z_m + outrigger.depth_m / 2])


def _overlap(first: OutriggerFloat, second: OutriggerFloat) -> bool:
    apart = abs(_centre(first) - _centre(second))
    return bool((apart < (_size(first) + _size(second)) / 2 - 1e-9).all())


def _body(outrigger: OutriggerFloat) -> Floats:
    section = _HALF_SECTIONS[outrigger.form]
    ends = [np.column_stack([np.full(len(section), x), section]) for x in (-0.5, 0.5)]
    unit = Lines(ends, ends_at_sheer=True).hull.triangles - (0, 0, 0.5)
    return np.asarray(unit * _size(outrigger) + _centre(outrigger))
