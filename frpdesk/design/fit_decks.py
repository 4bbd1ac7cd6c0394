"""Finds where a typed deck or sole lies, from its area and its centre. Raises StaysTyped if that is not plain."""

import numpy as np

from ..geometry.boat import Deck, Geometry
from ..geometry.frames import Stretch
from ..geometry.supports import is_bulkhead
from ..i18n import _
from ..model.structure import Form, Member, Zone
from .fit_members import AT_THE_SHEER_SHARE, formed, nearest, refuse_other_area
from .fit_sections import StaysTyped

# These tolerances are ours.
_CENTRE_MISFIT_SHARE = 0.05  # of the hull's length
_SLIVER_SHARE = 0.1  # of its area: a deck that leaves less than this at an end of the hull reaches that end
_BEAM_SHARE = 0.6  # of the breadth: shorter beams are those of side decks
_SNAP_M = 0.25  # to a bulkhead
_STRIPS = 60


def as_deck(member: Member, geometry: Geometry) -> Member:
    deck = deck_place(member, geometry)
    level_m = deck.member.level_m
    for other in geometry.decks:
        if other.member.level_m == level_m and other.stretch.overlap_m(deck.stretch) > 0.01:
            message = _("“{name}” is there already, so this is weighed as well. Remove it if they are one deck.")
            raise StaysTyped(message.format(name=other.member.name))
    if not member.stiffener:
        raise StaysTyped(_("It is not known what holds its panels. Choose a stiffener for its beams, and fit again."))
    span_m = member.span_m or max(member.length_m or 0, member.width_m or 0)
    spans = 2 if member.girder else 1
    if span_m and spans * span_m < _BEAM_SHARE * deck.edges(deck.stretch.middle_m).clear_breadth_m:
        raise StaysTyped(_("Its beams do not reach from side to side, so it may be side decks."))
    return deck.member.model_copy(update=ends_of(deck.stretch, geometry))


def deck_place(member: Member, geometry: Geometry) -> Deck:
    """From side to side."""
    sheer_m = geometry.mould.outline(member.x_m).sheer.imag
    is_at_the_sheer = abs(member.z_m - sheer_m) <= AT_THE_SHEER_SHARE * sheer_m
    is_a_sole = member.z_m < sheer_m and member.zone is not Zone.WEATHER_DECK
    if not (is_at_the_sheer or is_a_sole):
        raise StaysTyped(_("It is not at the sheer, so it may be a well or a raised deck."))
    placed = formed(member, Form.DECK, level_m=None if is_at_the_sheer else member.z_m)
    ends_m = None
    if member.area_m2 and member.count <= len(geometry.mould.centres_m):
        whole = Deck(placed, geometry.hull, geometry.mould, geometry.wet_deck_m)
        ends_m = _part_of(whole, member.count * member.area_m2, member.x_m)
    if ends_m:
        bulkheads_m = [other.x_m for other in geometry.members if is_bulkhead(other) and other.x_m != member.x_m]
        stretch = Stretch(*(x if x in geometry.hull else nearest(round(x, 2), bulkheads_m, _SNAP_M) for x in ends_m))
        if stretch.length_m >= _SNAP_M:
            return Deck(placed, stretch, geometry.mould, geometry.wet_deck_m)
    raise StaysTyped(_("Its area and its position do not show where it starts and ends."))


def _part_of(whole: Deck, area_m2: float, centre_m: float) -> Stretch | None:
    """The stretch that has this area and this centre, if there is one."""
    hull = whole.stretch
    positions_m = np.linspace(*hull, _STRIPS + 1)
    middles_m = (positions_m[1:] + positions_m[:-1]) / 2
    breadths_m = np.array([2 * (edges.outer - edges.inner).real for edges in map(whole.edges, middles_m.tolist())])
    strips_m2 = breadths_m * hull.length_m / _STRIPS
    areas_m2 = np.cumsum([0, *strips_m2])
    moments_m3 = np.cumsum([0, *(strips_m2 * middles_m)])
    whole_m2 = float(areas_m2[-1])
    if area_m2 > whole_m2:
        refuse_other_area(area_m2, whole_m2)
        area_m2 = whole_m2

    # Slide that area from the stern to the bow, and stop where its centre is the given one.
    starts_m2 = np.linspace(0, whole_m2 - area_m2, _STRIPS)
    aft_m3, fore_m3 = (np.interp(starts_m2 + reach_m2, areas_m2, moments_m3) for reach_m2 in (0, area_m2))
    centres_m = (fore_m3 - aft_m3) / area_m2
    misfit_m = _CENTRE_MISFIT_SHARE * hull.length_m
    if not centres_m[0] - misfit_m <= centre_m <= centres_m[-1] + misfit_m:
        return None
    start_m2 = float(np.interp(centre_m, centres_m, starts_m2))
    aft_m, fore_m = np.interp([start_m2, start_m2 + area_m2], areas_m2, positions_m).tolist()
    sliver_m2 = min(_SLIVER_SHARE * area_m2, _SNAP_M * float(breadths_m.max()))
    return Stretch(
        hull.aft_m if start_m2 < sliver_m2 else aft_m,
        hull.fore_m if whole_m2 - start_m2 - area_m2 < sliver_m2 else fore_m,
    )


def ends_of(stretch: Stretch, geometry: Geometry) -> dict[str, float | None]:
    """One that is at the hull's end is left empty, so that it follows the hull."""
    return {
        "aft_m": None if stretch.aft_m <= geometry.hull.aft_m else round(stretch.aft_m, 3),
        "fore_m": None if stretch.fore_m >= geometry.hull.fore_m else round(stretch.fore_m, 3),
    }
