"""The half section as runs of mesh points, each with the direction in which a stiffener rises from it.

A place is the complex number y + iz. The inside is on the left.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..i18n import _
from ..model.bay import Ends
from ..trace.column import Floats, Indices
from .plating import Plating

TOGETHER_MM = 1.5
_STRAIGHT = 0.01  # radians
_EASINGS = 4  # times that a frame is made a tenth lower at a tight corner, which errs on the weak side


class Stiffener(NamedTuple):
    """Sizes are between mid-surfaces. The webs stand parallel, and the crown is made to have its true area."""

    name: str
    width: float
    height: float
    web: Plating
    crown: Plating | None
    crown_width: float
    webs: tuple[float, ...] = (-0.5, 0.5)  # across its width


class Segment(NamedTuple):
    name: str
    start: complex
    end: complex
    plating: Plating
    pressure: float
    frame: Stiffener | None = None

    @property
    def normal(self) -> complex:
        return 1j * (self.end - self.start) / abs(self.end - self.start)

    @property
    def on_centreline(self) -> bool:
        return max(self.start.real, self.end.real) < TOGETHER_MM


class Longitudinal(NamedTuple):
    stiffener: Stiffener
    segment: int
    fraction: float


class Bays(NamedTuple):
    segments: Sequence[Segment]
    longitudinals: Sequence[Longitudinal]
    spacing: float
    number: int
    ends: Ends = Ends.CLAMPED
    thwart_every: int | None = None
    on_bulkheads: bool = False


class Placed(NamedTuple):
    stiffener: Stiffener
    height: float  # in lengths of the offset
    footprint: Indices
    webs: list[int]


class Girth(NamedTuple):
    points: NDArray[np.complex128]
    offsets: NDArray[np.complex128]
    segments: list[Segment]  # of each interval
    longitudinals: list[Placed]


def divided(breaks: Iterable[float], size: float) -> Floats:
    """Each interval in the least even number of equal parts no longer than `size`."""
    kept: list[float] = []
    for one in sorted(breaks):
        if not kept or one - kept[-1] > 1e-6:
            kept.append(one)
    parts = [np.linspace(a, b, 2 * math.ceil((b - a) / size / 2 - 1e-9) + 1)[1:] for a, b in pairwise(kept)]
    return np.concatenate([kept[:1], *parts])


def nearest(places: Floats, place: float) -> int:
    return int(abs(places - place).argmin())


def _turn(one: Segment, other: Segment) -> float:
    return cmath.phase(other.normal / one.normal)


def _successor(segments: Sequence[Segment], own: Segment) -> int | None:
    """The segment on which its inner face runs on. Another that ends here may stand in the way."""
    turns = [
        (cmath.phase(sign * other.normal / own.normal), sign, at)
        for at, other in enumerate(segments)
        for end, sign in ((other.start, 1), (other.end, -1))
        if other is not own and abs(end - own.end) < TOGETHER_MM
    ]
    _angle, sign, at = max(turns, default=(0, -1, 0))
    return at if sign > 0 and own.end.real > TOGETHER_MM else None


def chains_of(segments: Sequence[Segment]) -> list[list[int]]:
    """A closed one starts at its sharpest corner."""
    after = {at: following for at, one in enumerate(segments) if (following := _successor(segments, one)) is not None}
    before = {following: at for at, following in after.items()}
    turns = {at: abs(_turn(segments[previous], segments[at])) for at, previous in before.items()}
    chains, left = [], set(range(len(segments)))
    for first in sorted(left, key=lambda at: -turns.get(at, 4)):
        chain, at = [], first
        while at in left:
            left.remove(at)
            chain.append(at)
            at = after.get(at, -1)
        chains += [chain] * bool(chain)
    return chains


def _corners(run: Sequence[Segment], girths: Floats) -> dict[float, complex]:
    """The offset at each end and knuckle."""

    def mitre(one: Segment, other: Segment) -> complex:
        return (one.normal + other.normal) / max(1 + math.cos(_turn(one, other)), 0.02)

    def at_end(own: Segment, end: complex) -> complex:
        if end.real < TOGETHER_MM and abs(own.normal.imag) > 0.1:
            return 1j / own.normal.imag
        return mitre(run[-1], run[0]) if abs(run[0].start - run[-1].end) < TOGETHER_MM else own.normal

    knuckles = {
        at: mitre(*pair) for at, pair in zip(girths[1:], pairwise(run), strict=False) if abs(_turn(*pair)) > _STRAIGHT
    }
    return {0: at_end(run[0], run[0].start), **knuckles, girths[-1]: at_end(run[-1], run[-1].end)}


def _lines(stiffener: Stiffener, centre: float, run: Sequence[Segment], girths: Floats) -> list[float]:
    """Along the girth: its two toes, and then its webs. At a free edge it is moved in to fit."""
    half, total = stiffener.width / 2, girths[-1]
    astride = [end for end, place in ((0, run[0].start), (total, run[-1].end)) if place.real < TOGETHER_MM]
    if min((abs(centre - end) for end in astride), default=total) > TOGETHER_MM:
        centre = min(max(centre, half), total - half)
    if min(centre + half, total) - max(centre - half, 0) > total - TOGETHER_MM:
        raise InputError(_("“{name}” is wider than its plating. Make it narrower.").format(name=stiffener.name))
    if run[0].on_centreline:
        message = _("“{name}” stands on one side of a centreline plate, but the model is symmetrical. Remove it.")
        raise InputError(message.format(name=stiffener.name))
    webs = [centre + share * stiffener.width for share in stiffener.webs]
    lines = [max(centre - half, 0), min(centre + half, total), *(at for at in webs if -1 < at < total + 1)]
    return [girths[near] if abs(girths[near := nearest(girths, at)] - at) < 2 * TOGETHER_MM else at for at in lines]


def girth_of(bays: Bays, chain: Sequence[int], size: float) -> Girth:
    """Raises InputError, naming a member that cannot be modelled."""
    run = [bays.segments[at] for at in chain]
    girths = np.cumsum([0, *(abs(one.end - one.start) for one in run)])
    corners, stiffeners = _corners(run, girths), []
    anchors = dict(corners)
    for stiffener, segment, fraction in bays.longitudinals:
        if segment in chain:
            at = chain.index(segment)
            lines = _lines(stiffener, girths[at] + fraction * (girths[at + 1] - girths[at]), run, girths)
            under = [offset for place, offset in corners.items() if lines[0] <= place <= lines[1]]
            offset = sum(under) / len(under) if under else run[at].normal
            anchors = dict.fromkeys(lines, offset) | anchors
            stiffeners.append((lines, stiffener, stiffener.height / abs(offset)))
    stiffeners.sort(key=lambda one: one[0])
    for (lines, one, _height), (following, other, _other_height) in pairwise(stiffeners):
        if following[0] < lines[1] + TOGETHER_MM:
            message = _("“{one}” and “{other}” overlap. Move them apart, or remove one.")
            raise InputError(message.format(one=one.name, other=other.name))
    s, places = divided([*girths, *anchors], size), sorted(anchors)
    placed = [
        Placed(one, height, np.arange(at[0], at[1] + 1), at[2:])
        for lines, one, height in stiffeners
        for at in [[nearest(s, line) for line in lines]]
    ]
    points = np.interp(s, girths, [run[0].start, *(one.end for one in run)])
    segments = [run[at - 1] for at in np.searchsorted(girths, (s[1:] + s[:-1]) / 2)]
    offsets, free = (
        np.array([anchors[at] for at in places]),
        ~np.isin(places, [at for one in stiffeners for at in one[0]]),
    )
    for _trial in range(_EASINGS + 1):
        girth = Girth(points, np.interp(s, places, offsets), segments, placed)
        if not len(folds := _folds(girth)):
            return girth
        after = np.searchsorted(places, (s[folds] + s[folds + 1]) / 2)
        offsets[free & np.isin(range(len(places)), [after - 1, after])] *= 0.9
    own, near = segments[folds[0]], min(placed, key=lambda one: abs(one.footprint - folds[0]).min(), default=None)
    message = _(
        "“{name}” is too high for the corner of “{strake}” and would fold over itself. "
        "Lower it, or move the longitudinals there ({near}) away from the corner."
    )
    beside = near.stiffener.name if near else _("none")
    raise InputError(message.format(name=own.frame.name if own.frame else beside, strake=own.name, near=beside))


def _folds(girth: Girth) -> Indices:
    heights = np.array([one.frame.height if one.frame else 0.0 for one in girth.segments])
    for one in girth.longitudinals:
        heights[one.footprint[:-1]] = np.maximum(heights[one.footprint[:-1]], one.height)
    return np.flatnonzero(1 + heights * (np.diff(girth.offsets) / np.diff(girth.points)).real < 0.1)
