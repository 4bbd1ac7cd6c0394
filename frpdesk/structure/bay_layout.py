"""A tied section, laid out bay by bay and frame by frame on the real hull."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..geometry.boat import Geometry, deck_strakes
from ..geometry.curves import CutStrake
from ..geometry.cutting import cut_section
from ..geometry.frames import Bay, Frame, Stretch
from ..geometry.mould import Mould
from ..geometry.surfaces import Measure, together
from ..geometry.tank_shapes import stretch_of
from ..i18n import N_, _, language
from ..model.hull import Tank
from ..model.structure import SHELL_ZONES, Section, Transverses, Zone
from ..trace.checks import Gap, Notice
from .elements import WEB_SUFFIX, Element, Part, Pieces, record_id
from .girder_spans import real_spans, with_spans
from .section_layout import Place, SectionLayout, member_name
from .tank_heads import under_tank_head

_SHORTEST_FRAME_M = 0.2  # along the girth of one side; the stem holds whatever is less
_GREATEST_LENGTH_RATIO = 2  # more means a blunt end, whose plating the transom or the stem holds
_MIDDLE_HALF = (0.25, 0.75)  # of the hull, where its bending is greatest


class _Shell(NamedTuple):
    """Of one bay. Towards the ends it runs in, so it is more than its girth times the bay's length."""

    area_ratio: float  # to that of its middle section
    length_ratio: float  # of the shell to the bay
    x_m: float


def _shell_of(bay: Stretch, mould: Mould) -> _Shell:
    surface = mould.shell_between(*bay)
    aft_m, middle_m, fore_m = (mould.outline(x).girth for x in (bay.aft_m, bay.middle_m, bay.fore_m))
    mean_m = (aft_m + 4 * middle_m + fore_m) / 6  # Simpson's rule
    one_side_m = surface.area / 2 / bay.length_m
    return _Shell(one_side_m / middle_m, round(one_side_m / mean_m, 3), surface.x)


def lay_out_bays(geometry: Geometry, index: int) -> tuple[Section, Pieces]:
    """With the section as the hull girder takes it."""
    bending = _girder_section(geometry, index)
    return bending, _BayLayout(geometry, index).pieces(bending)


def _girder_section(geometry: Geometry, index: int) -> Section:
    """At its own x, with only those decks and longitudinals that run on wherever the hull bends most."""
    section, hull = geometry.sections[index], geometry.hull
    ruled = geometry.frame_table.stretch_of(index)
    aft_m, fore_m = (hull.aft_m + share * hull.length_m for share in _MIDDLE_HALF)
    over = Stretch(min(section.x_m, max(ruled.aft_m, aft_m)), max(section.x_m, min(ruled.fore_m, fore_m)))
    cut = cut_section(section, geometry, section.x_m, over)
    cut = with_spans(cut, real_spans(cut, over, geometry.supports))
    return _less_its_hatches(cut, over, geometry)


def _less_its_hatches(cut: Section, over: Stretch, geometry: Geometry) -> Section:
    """The deck in line with the widest hatch does not work in the hull girder."""
    deck = geometry.sheer_deck_over(over)
    hatches = [
        hatch
        for hatch in geometry.arrangement.hatches
        if over.overlap_m(Stretch(hatch.aft_m, hatch.fore_m)) and geometry.deck_under(hatch) is deck
    ]
    if not (deck and hatches):
        return cut
    opened_m = max(
        sum(other.breadth_m for other in hatches if other.aft_m < hatch.fore_m and hatch.aft_m < other.fore_m)
        for hatch in hatches
    )
    left_pct = 100 * max(1 - opened_m / (deck.edges(cut.x_m).clear_breadth_m or opened_m), 0)
    on_deck = deck_strakes(cut)
    strakes = tuple(
        strake.model_copy(update={"effective_pct": min(strake.effective_pct, left_pct)})
        if strake in on_deck
        else strake
        for strake in cut.strakes
    )
    return cut.model_copy(update={"strakes": strakes})


# A moved bulkhead changes few bays, so each is kept by what it is made from. The language keeps the names apart.
@lru_cache(maxsize=1024)
def _bay_pieces(cut: Section, place: Place, shell: _Shell, _language: str) -> Pieces:
    layout = SectionLayout(cut, place)
    moulded = {strake.id for strake in cut.strakes if isinstance(strake, CutStrake)}

    def along_the_shell(element: Element) -> Element:
        if element.plated.id not in moulded or element.is_girder or shell.length_ratio <= 1:
            return element
        return replace(element, along=element.along * min(shell.length_ratio, _GREATEST_LENGTH_RATIO))

    def on_the_shell(part: Part) -> Part:
        return replace(part, size=part.size * shell.area_ratio, x=shell.x_m) if part.owner in moulded else part

    return Pieces(
        elements=[*map(along_the_shell, (*layout.panels(), *layout.longitudinals()))],
        plates=[*map(on_the_shell, layout.plates())],
        beams=layout.longitudinal_parts(),
    )


@lru_cache(maxsize=1024)
def _frame_pieces(cut: Section, place: Place, _language: str) -> Pieces:
    layout = SectionLayout(cut, place)
    return Pieces(layout.frames(), beams=layout.frame_parts(1))


def _summed(parts: list[Part]) -> list[Part]:
    """One part for each owner."""
    by_owner: dict[str, list[Part]] = defaultdict(list)
    for part in parts:
        by_owner[part.owner].append(part)
    sums = []
    for alike in by_owner.values():
        whole = together(Measure(part.size, part.x, part.z) for part in alike)
        sums.append(replace(alike[0], size=whole.size, x=whole.x_m, z=whole.z_m))
    return sums


class _BayLayout:
    def __init__(self, geometry: Geometry, index: int) -> None:
        self._geometry, self._index = geometry, index
        self._section = geometry.sections[index]
        self._bays = [bay for bay in geometry.frame_table.bays if bay.section == index]
        self._found = Pieces()

    def pieces(self, bending: Section) -> Pieces:
        geometry, section, found = self._geometry, self._section, self._found
        typical = min(self._bays, key=lambda bay: abs(bay.stretch.middle_m - section.x_m), default=None)
        for bay in self._bays:
            self._add_bay(bay, is_typical=bay is typical)
        if section.transverses is Transverses.FRAMES:
            self._add_frames()
        found.plates = _summed(found.plates)
        found.beams = _summed(found.beams)
        found.derived |= {(part.owner, "area_m2"): part.size for part in found.plates}

        whole = Place(self._index, geometry.frame_table.stretch_of(self._index))
        found.strips = SectionLayout(bending, whole).strips()
        doubts = SectionLayout(cut_section(section, geometry, section.x_m), whole).doubts()
        found.gaps += doubts.gaps
        found.notices += [*doubts.notices, *self._absences()]
        if not geometry.hull.covers(Stretch(section.x_m, section.x_m)):
            reason = _("It lies beyond the hull. Move it between x = {aft:.2f} and {fore:.2f} m.")
            reason = reason.format(aft=geometry.hull.aft_m, fore=geometry.hull.fore_m)
            found.gaps.append(Gap(section.id, section.name, N_("Section"), reason))
        return found

    def _absences(self) -> list[Notice]:
        section, built = self._section, {part.owner for part in (*self._found.plates, *self._found.beams)}
        if not self._bays:
            text = _("Section “{name}” rules no bay. Move it further from the others, or remove it.")
            return [Notice(text.format(name=section.name), section.id)]
        text = _("{member} is in no bay, so it counts for nothing. Check its place, and that its deck is there.")
        absent = (record for record in (*section.strakes, *section.longitudinals) if record.id not in built)
        return [Notice(text.format(member=member_name(section, record.name)), record.id) for record in absent]

    def _add_bay(self, bay: Bay, is_typical: bool) -> None:
        geometry, stretch, found = self._geometry, bay.stretch, self._found
        cut = cut_section(self._section, geometry, stretch.middle_m, stretch)
        spans = real_spans(cut, stretch, geometry.supports)
        for id, span_m in spans.items():
            found.derived[id, "girder_span_m"] = max(span_m, found.derived.get((id, "girder_span_m"), 0))

        cut = with_spans(cut, spans).model_copy(update={"frame_spacing_m": round(self._held_every_m(stretch), 6)})
        label = _("frames {aft}–{fore}").format(aft=bay.number, fore=bay.number + 1)
        place = Place(self._index, stretch, f"bay {bay.number}", label, is_typical)
        pieces = _bay_pieces(cut, place, _shell_of(stretch, geometry.mould), language())

        found.elements += [self._wetted_by_tanks(element) for element in pieces.elements]
        found.plates += pieces.plates
        found.beams += pieces.beams

    def _held_every_m(self, bay: Stretch) -> float:
        """By frames or, where the section has none, by the bulkheads on either side."""
        if self._section.transverses is Transverses.FRAMES:
            return bay.length_m
        return max(span.length_m for span in self._between_bulkheads([]) if span.overlap_m(bay) > 1e-6)

    def _between_bulkheads(self, also_m: list[float]) -> list[Stretch]:
        full_m = [bulkhead.x_m for bulkhead in self._geometry.bulkheads if bulkhead.reaches_the_sheer]
        return [Stretch(*ends) for ends in pairwise(sorted({*self._geometry.hull, *full_m, *also_m}))]

    def _add_frames(self) -> None:
        table = self._geometry.frame_table
        frames = {frame.number: frame for frame in table.frames}
        for aft, fore in pairwise(table.bays):
            frame = frames[fore.number]
            if fore.section == self._index and self._geometry.mould.outline(frame.x_m).girth >= _SHORTEST_FRAME_M:
                self._add_frame(frame, Stretch(aft.stretch.middle_m, fore.stretch.middle_m))

    def _add_frame(self, frame: Frame, carried: Stretch) -> None:
        geometry = self._geometry
        cut = cut_section(self._section, geometry, frame.x_m)
        # Its girders only mark where it is held, so their spans must not tell one cached frame from another.
        cut = with_spans(cut, {row.id: 1.0 for row in cut.longitudinals if row.is_girder})
        is_replaced = bool(geometry.full_bulkhead_at(frame.x_m))
        is_web = frame.is_web and not is_replaced
        if is_web:
            cut, carried = self._as_web_frame(cut, frame)
        cut = cut.model_copy(update={"frame_spacing_m": round(carried.length_m, 6)})
        label = _("frame {number}").format(number=frame.number)
        place = Place(self._index, carried, f"frame {frame.number}", label, is_typical=False)
        pieces = _frame_pieces(cut, place, language())

        elements = [self._wetted_by_tanks(element) for element in pieces.elements]
        beams = [replace(part, x=frame.x_m) for part in pieces.beams]
        if is_replaced:  # a twin hull's bulkheads stop short of the tunnel
            elements = [element for element in elements if element.zone is Zone.WET_DECK]
            beams = [part for part in beams if part.zone is Zone.WET_DECK]
        if is_web:
            elements = [replace(element, owner=record_id(element.owner) + WEB_SUFFIX) for element in elements]
            beams = [self._web_part(part, cut) for part in beams]
        self._found.elements += elements
        self._found.beams += beams

    def _as_web_frame(self, cut: Section, frame: Frame) -> tuple[Section, Stretch]:
        """No girder holds it, and it carries all the load as far as halfway to the next support on either side."""
        spans = self._between_bulkheads([other.x_m for other in self._geometry.frame_table.frames if other.is_web])
        aft = next(span for span in spans if span.fore_m == frame.x_m)
        fore = next(span for span in spans if span.aft_m == frame.x_m)
        strakes = tuple(strake.model_copy(update={"frame": cut.web_frame}) for strake in cut.strakes)
        return cut.model_copy(update={"strakes": strakes, "longitudinals": ()}), Stretch(aft.middle_m, fore.middle_m)

    @staticmethod
    def _web_part(part: Part, cut: Section) -> Part:
        strake = next(strake for strake in cut.strakes if strake.id == record_id(part.owner))
        name = member_name(cut, _("web frames on {strake}").format(strake=strake.name))
        return replace(part, owner=strake.id + WEB_SUFFIX, name=name)

    def _wetted_by_tanks(self, element: Element) -> Element:
        """The shell that forms a built-in tank takes its pressure too."""
        if element.zone not in SHELL_ZONES:
            return element
        for tank in self._geometry.tanks:
            if tank.built_in and _lies_in(element, tank):
                element = replace(element, plated=under_tank_head(element.plated, tank, self._geometry))
        return element


def _lies_in(element: Element, tank: Tank) -> bool:
    is_abreast = stretch_of(tank).overlap_m(Stretch(element.x_aft, element.x_fore)) > 0.01
    is_level = element.z_low < tank.z_m + tank.height_m and element.z_high >= tank.z_m
    return is_abreast and is_level and abs(element.y - tank.y_m) < (tank.breadth_m + element.girth) / 2
