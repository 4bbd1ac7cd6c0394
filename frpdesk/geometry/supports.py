"""What really holds a girder: bulkheads, web frames, thwarts, decks and pillars. It needs no hull."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..model.structure import DECK_ZONES, Form, Member, Pillar, Zone
from .frames import Stretch, stretch_from

ACROSS_ZONES = (Zone.TRANSOM, Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD, Zone.STRUCTURAL_BULKHEAD)
_BULKHEAD_REACH_M = 0.05  # above its top
_LOWEST_BULKHEAD = 0.25  # of the depth there, by our choice; a lower one is only a floor
_THWART_REACH_M = 0.3  # above or below it, as a knee reaches
_ON_THE_CENTRELINE_M = 0.05


class Heights(NamedTuple):
    """Of the hull at some x."""

    keel_m: float
    sheer_m: float


class Foot(NamedTuple):
    """Where a girder stands in its section."""

    y_m: float
    z_m: float
    zone: Zone
    section: Heights


def is_bulkhead(member: Member) -> bool:
    """Or a transom. One that is typed is known by its zone."""
    return member.form is Form.BULKHEAD or (member.form is None and member.zone in ACROSS_ZONES)


class Supports:
    """With no `heights_at`, a girder is taken to run level."""

    def __init__(
        self,
        members: Sequence[Member],
        pillars: Sequence[Pillar],
        hull: Stretch,
        web_frames_m: Sequence[float] = (),
        heights_at: Callable[[float], Heights] | None = None,
    ) -> None:
        self._heights_at = heights_at
        self._hull, self._pillars, self._web_frames_m = hull, pillars, web_frames_m
        self._bulkheads = [member for member in members if is_bulkhead(member) and member.zone is not Zone.TRANSOM]
        # Side decks do not tie one side to the other.
        self._ties = [member for member in members if member.form in (Form.DECK, Form.THWART) and not member.breadth_m]

    def spans(self, foot: Foot) -> list[Stretch]:
        """From end to end of the hull, less where a deck holds the girder all along."""
        held = self._held_along(foot)
        positions = [*self._hull, *self._web_frames_m, *self._crossing(foot), *(end for tie in held for end in tie)]
        inside = sorted({x for x in positions if self._hull.aft_m <= x <= self._hull.fore_m})
        spans = (Stretch(aft_m, fore_m) for aft_m, fore_m in pairwise(inside))
        return [span for span in spans if not any(tie.covers(span, within_m=0) for tie in held)]

    def longest_span_m(self, foot: Foot, stretch: Stretch) -> float:
        """Of those that lie in this stretch, wholly or in part; 0 if the girder is held all along it."""
        reached = (span for span in self.spans(foot) if span.overlap_m(stretch) > 1e-6)
        return max((span.length_m for span in reached), default=0)

    def _moved(self, foot: Foot, x: float) -> Foot:
        """A girder keeps its share of the way from the keel to the sheer."""
        depth_m = foot.section.sheer_m - foot.section.keel_m
        if not (self._heights_at and depth_m):
            return foot
        there = self._heights_at(x)
        share = (foot.z_m - foot.section.keel_m) / depth_m
        return foot._replace(z_m=there.keel_m + share * (there.sheer_m - there.keel_m), section=there)

    def _reaches(self, bulkhead: Member, foot: Foot) -> bool:
        top_m = bulkhead.level_m if bulkhead.form else bulkhead.top_m
        if top_m is None:
            return True
        there = self._moved(foot, bulkhead.x_m)
        keel_m, sheer_m = there.section
        is_deep_enough = top_m - keel_m >= _LOWEST_BULKHEAD * (sheer_m - keel_m)
        return is_deep_enough and there.z_m <= top_m + _BULKHEAD_REACH_M

    def _crossing(self, foot: Foot) -> list[float]:
        if foot.zone is Zone.WET_DECK:  # a twin hull's bulkheads stop short of the tunnel
            return []
        reaching = [bulkhead for bulkhead in self._bulkheads if self._reaches(bulkhead, foot)]
        is_over_pillars = foot.zone in DECK_ZONES and foot.y_m < _ON_THE_CENTRELINE_M
        pillars = self._pillars if is_over_pillars else ()
        return [*(bulkhead.x_m for bulkhead in reaching), *(pillar.x_m for pillar in pillars)]

    def _held_along(self, foot: Foot) -> list[Stretch]:
        if foot.zone not in (Zone.SIDE, Zone.BULWARK):
            return []
        held = []
        for tie in self._ties:
            extent = stretch_from(tie.aft_m, tie.fore_m, self._hull)
            there = self._moved(foot, extent.middle_m)
            level_m = there.section.sheer_m if tie.level_m is None else tie.level_m
            if abs(level_m - there.z_m) <= _THWART_REACH_M:
                held.append(extent)
        return held
