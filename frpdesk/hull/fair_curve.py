"""A fair curve through a few points, as a batten would lie.

It has no hump or hollow that the points do not have: it stays between each two neighbours, is straight through any
three that are in line, and bends one way for as long as they do. Scaling the points scales the curve.
"""

import numpy as np

from ..trace.column import Floats

_STEPS = np.linspace(0, 1, 65)[:, None]  # along each span
_BEZIER = np.hstack([(1 - _STEPS) ** 3, 3 * _STEPS * (1 - _STEPS) ** 2, 3 * _STEPS**2 * (1 - _STEPS), _STEPS**3])
_STEEPEST = 3  # times the flatter of a point's two chords. Beyond that a cubic overshoots.
_STRAIGHT = 1e-12  # a change of slope that is only rounding


def fair_curve(xs: Floats, values: Floats, at: Floats) -> Floats:
    """The curve's values at other positions. `xs` must increase. Beyond either end it keeps that end's value."""
    if len(xs) < 3:
        return np.asarray(np.interp(at, xs, values))
    spans = np.diff(xs)
    chords = np.diff(values) / spans
    slopes = _slopes(spans, chords)
    aft_reach, fore_reach = _reaches(chords, slopes) * spans
    control_xs = [xs[:-1], xs[:-1] + aft_reach, xs[1:] - fore_reach, xs[1:]]
    control_values = [
        values[:-1],
        values[:-1] + aft_reach * slopes[:-1],
        values[1:] - fore_reach * slopes[1:],
        values[1:],
    ]
    curve_xs = (_BEZIER @ np.array(control_xs)).T.ravel()
    curve_values = (_BEZIER @ np.array(control_values)).T.ravel()
    return np.asarray(np.interp(at, curve_xs, curve_values))


def _slopes(spans: Floats, chords: Floats) -> Floats:
    """At each point. The turn between its two chords is shared out by how much the curve bends on either side."""
    turns = np.diff(chords)
    bends = np.where(abs(turns) > _STRAIGHT, abs(turns), 0) / (spans[:-1] + spans[1:])
    bends = np.sqrt(np.pad(bends, 1, mode="edge")) + _STRAIGHT
    aft_weight = spans[:-1] * bends[:-2]
    fore_weight = spans[1:] * bends[2:]
    inner = chords[:-1] + turns * aft_weight / (aft_weight + fore_weight)

    limit = _STEEPEST * np.minimum(abs(chords[:-1]), abs(chords[1:]))
    is_a_crest = chords[:-1] * chords[1:] <= 0
    inner = np.where(is_a_crest, 0, np.clip(inner, -limit, limit))
    return np.array([_end_slope(chords[0], inner[0]), *inner, _end_slope(chords[-1], inner[-1])])


def _end_slope(chord: float, inner_slope: float) -> float:
    """That of a parabola, unless it would turn back."""
    slope = 2 * chord - inner_slope
    return slope if slope * chord > 0 else 0


def _reaches(chords: Floats, slopes: Floats) -> Floats:
    """How far each span's control points lie from its aft and fore ends, as shares of it.

    Where the two tangents cross within the span they make it a parabola, which cannot wiggle.
    """
    aft_turn = chords - slopes[:-1]
    fore_turn = slopes[1:] - chords
    bends_one_way = (aft_turn * fore_turn > -_STRAIGHT) & (abs(aft_turn + fore_turn) > _STRAIGHT)
    crossing = np.divide(fore_turn, aft_turn + fore_turn, out=np.full(len(chords), 0.5), where=bends_one_way)
    crossing = np.clip(crossing, 0, 1)
    return 2 / 3 * np.array([crossing, 1 - crossing])
