"""The hull with its arrangement: where each frame, bulkhead and deck really is."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..model.arrangement import Arrangement, Hatch
from ..model.hull import Tank
from ..model.structure import DECK_ZONES, Form, Member, Pillar, Section, Strake, Zone
from .frames import FrameTable, Stretch, stretch_from
from .mould import Mould
from .supports import Heights, Supports

AT_THE_SAME_PLACE_M = 0.011  # positions are typed to the centimetre


@dataclass(frozen=True)
class Bulkhead:
    """Or a transom. A twin hull has one in each hull."""

    member: Member
    x_m: float
    top_m: float
    outline: list[complex]  # one side of it, from the keel to its top
    reaches_the_sheer: bool

    @property
    def is_watertight(self) -> bool:
        return self.member.zone is not Zone.STRUCTURAL_BULKHEAD


class DeckEdges(NamedTuple):
    """Of the starboard half at some x, as y + iz from the boat's centreline."""

    inner: complex
    outer: complex

    @property
    def crosses_the_centreline(self) -> bool:
        return not self.inner.real

    @property
    def clear_breadth_m(self) -> float:
        """From one edge to the other."""
        return (self.outer.real - self.inner.real) * (2 if self.crosses_the_centreline else 1)


@dataclass(frozen=True)
class Deck:
    """A deck, a sole or a thwart."""

    member: Member
    stretch: Stretch
    mould: Mould
    wet_deck_m: float | None

    @property
    def is_at_the_sheer(self) -> bool:
        return self.member.level_m is None

    def edges(self, x: float) -> DeckEdges:
        outline, centre_m = self.mould.outline(x), self.mould.centres_m[-1]
        z = outline.sheer.imag if self.member.level_m is None else min(self.member.level_m, outline.sheer.imag)
        half_m = outline.half_breadth(z)
        outer = complex(centre_m + half_m, z)
        spans_the_tunnel = self.wet_deck_m is not None and z > self.wet_deck_m + AT_THE_SAME_PLACE_M
        if centre_m and not spans_the_tunnel:
            return DeckEdges(complex(centre_m - half_m, z), outer)
        inner_y = max(outer.real - (self.member.breadth_m or outer.real), 0)
        return DeckEdges(complex(inner_y, z + self.camber_m(outer, inner_y)), outer)

    def camber_m(self, outer: complex, y: float) -> float:
        """Above the edge, on a parabola."""
        if not outer.real:
            return 0
        return 2 * outer.real * self.member.camber_pct / 100 * (1 - (y / outer.real) ** 2)


def deck_strakes(section: Section) -> list[Strake]:
    """Those that say how the deck at the sheer is built. They are there only where the arrangement has that deck."""
    tied = {point.id for point in section.points if point.tie}
    return [strake for strake in section.strakes if strake.zone in DECK_ZONES and {strake.start, strake.end} & tied]


@dataclass(frozen=True, eq=False)
class Geometry:
    mould: Mould
    sections: tuple[Section, ...]
    members: tuple[Member, ...]
    pillars: tuple[Pillar, ...]
    arrangement: Arrangement
    tanks: tuple[Tank, ...]
    wet_deck_m: float | None
    frame_table: FrameTable

    @property
    def hull(self) -> Stretch:
        return Stretch(self.mould.aft_m, self.mould.fore_m)

    @cached_property
    def supports(self) -> Supports:
        web_frames_m = [frame.x_m for frame in self.frame_table.frames if frame.is_web]
        return Supports(self.members, self.pillars, self.hull, web_frames_m, self.heights_at)

    @cached_property
    def bulkheads(self) -> list[Bulkhead]:
        """From aft. One that lies beyond the hull is left out."""
        placed = (self._bulkhead(member) for member in self.members if member.form is Form.BULKHEAD)
        inside = (bulkhead for bulkhead in placed if self.hull.covers(Stretch(bulkhead.x_m, bulkhead.x_m)))
        return sorted(inside, key=lambda bulkhead: bulkhead.x_m)

    @cached_property
    def decks(self) -> list[Deck]:
        """One that lies beyond the hull is left out."""
        decks = [
            Deck(member, stretch_from(member.aft_m, member.fore_m, self.hull), self.mould, self.wet_deck_m)
            for member in self.members
            if member.form in (Form.DECK, Form.THWART)
        ]
        return [deck for deck in decks if deck.stretch.length_m > 0]

    def heights_at(self, x: float) -> Heights:
        outline = self.mould.outline(x)
        return Heights(outline.keel.imag, outline.sheer.imag)

    def sheer_deck_over(self, stretch: Stretch) -> Deck | None:
        decks = (deck for deck in self.decks if deck.is_at_the_sheer and deck.member.form is Form.DECK)
        return next((deck for deck in decks if deck.stretch.covers(stretch)), None)

    def deck_under(self, hatch: Hatch) -> Deck | None:
        """The uppermost that is there all along it."""
        extent = Stretch(hatch.aft_m, hatch.fore_m)
        decks = [deck for deck in self.decks if deck.member.form is Form.DECK and deck.stretch.covers(extent)]
        return max(decks, key=lambda deck: deck.edges(hatch.x_m).outer.imag, default=None)

    def full_bulkhead_at(self, x: float) -> Bulkhead | None:
        """It takes the place of a frame there."""
        near = (bulkhead for bulkhead in self.bulkheads if abs(bulkhead.x_m - x) < AT_THE_SAME_PLACE_M)
        return next((bulkhead for bulkhead in near if bulkhead.reaches_the_sheer), None)

    def _bulkhead(self, member: Member) -> Bulkhead:
        x = member.x_m
        if member.zone is Zone.TRANSOM:  # it closes the nearer end, wherever that goes
            x = self.hull.aft_m if x < self.hull.middle_m else self.hull.fore_m
        outline = self.mould.outline(x)
        sheer_m = outline.sheer.imag
        top_m = sheer_m if member.level_m is None else min(member.level_m, sheer_m)
        return Bulkhead(member, x, top_m, outline.below(top_m), top_m > sheer_m - AT_THE_SAME_PLACE_M)
