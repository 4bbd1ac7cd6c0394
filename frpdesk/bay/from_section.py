"""A drawn section, with its laminates and pressures, as the bays to be meshed."""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise

from ..errors import InputError
from ..geometry.curves import CutStrake, spread
from ..i18n import _
from ..laminate.stock import Stock
from ..model.bay import Bay
from ..model.structure import DECK_ZONES, ROOF_ZONES, Section, Shape, Transverses
from ..structure.elements import plating_key
from ..structure.profiles import Profiles, Role, part_platings
from ..structure.spans import PANEL_KNUCKLE_DEG, Piece, Spans
from .fairing import faired
from .girth import Bays, Longitudinal, Segment, Stiffener
from .plating import Plating, plating_in

_WEBS = {Shape.TOP_HAT: (-0.5, 0.5), Shape.FLAT_BAR: (0,), Shape.TEE: (0,), Shape.ANGLE: (-0.5,), Shape.BULB: (0,)}
_USUAL_BAYS = 5


def panels_of(section: Section) -> list[Piece]:
    """In the order of the layout's panels."""
    return Spans(section, spread(section), PANEL_KNUCKLE_DEG).pieces


def _stiffener(
    name: str, id: str | None, under: Plating, profiles: Profiles, stock: Stock, plating: Callable[[int], Plating]
) -> Stiffener:
    row = profiles.rows([id])[0]
    if not profiles.usable[row]:
        raise InputError(f"{name}: {profiles.faults[row]}")
    profile = profiles.records[row]
    rows = part_platings(profile, stock)
    crown = plating(rows[Role.CROWN]) if Role.CROWN in rows else None
    width = profile.base_mm if profile.shape is Shape.TOP_HAT else profile.crown_mm * bool(crown)
    height = profile.height_mm + (under.thickness - (crown.thickness if crown else 0)) / 2
    return Stiffener(name, width, height, plating(rows[Role.WEB]), crown, profile.crown_mm, _WEBS[profile.shape])


def bays_of(
    section: Section, settings: Bay, pressures: Mapping[Piece, float], stock: Stock, profiles: Profiles
) -> Bays:
    """`pressures` are in kN/m², for each of `panels_of`. Raises InputError, naming the member."""
    plating, framed = cache(lambda row: plating_in(stock, row)), section.transverses is Transverses.FRAMES
    segments, stretches = [], []
    for piece, pressure in pressures.items():
        strake, row = piece.strake, stock.rows([plating_key(piece.strake)])[0]
        if not stock.usable[row]:
            raise InputError(f"{strake.name}: {stock.fault(plating_key(strake))}")
        name, frame = _("Frame on {strake}").format(strake=strake.name), None
        if framed and not piece.curve.on_centreline:
            frame = _stiffener(name, strake.frame or section.frame, plating(row), profiles, stock, plating)
        line = piece.curve.polyline(piece.first, piece.last, 2)
        if isinstance(strake, CutStrake):
            line = faired(line)
        girth_m, first = sum(abs(end - start) for start, end in pairwise(line)), piece.first
        for start, end in pairwise(line):
            share = (piece.last - piece.first) * abs(end - start) / girth_m  # of the strake
            upside_down = strake.zone in (*DECK_ZONES, *ROOF_ZONES) and end.real > start.real
            load = (-pressure if upside_down else pressure) / 1000 * (not piece.curve.on_centreline)
            segments.append(Segment(strake.name, 1000 * start, 1000 * end, plating(row), load, frame))
            stretches.append((strake.id, first, share))
            first += share
    longitudinals = []
    for one in spread(section):
        fractions = {
            at: (one.position_pct / 100 - own[1]) / own[2] for at, own in enumerate(stretches) if own[0] == one.strake
        }
        at = min(fractions, key=lambda at: abs(fractions[at] - 0.5))
        stiffener = _stiffener(one.name, one.profile, segments[at].plating, profiles, stock, plating)
        longitudinals.append(Longitudinal(stiffener, at, min(max(fractions[at], 0), 1)))
    spans = [one.girder_span_m / section.frame_spacing_m for one in section.longitudinals if one.girder_span_m]
    spans = [span for span in spans if span != 1]  # a deck holds such a girder at every frame
    count = settings.bays or min(max(round(min(spans, default=_USUAL_BAYS)), 1), 30)
    spacing = 1000 * section.frame_spacing_m
    return Bays(segments, longitudinals, spacing, count, settings.ends, settings.thwart_every, not framed)
