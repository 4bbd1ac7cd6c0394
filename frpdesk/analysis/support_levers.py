"""The changes that give a member of an arranged boat more support. None types a panel or a span."""

from collections.abc import Iterator
from typing import Any

from ..geometry.frames import Stretch
from ..geometry.supports import Foot
from ..i18n import N_, _
from ..model.editing import unused_name
from ..model.project import Project
from ..model.record import Path
from ..model.structure import Form, Member, Profile, Section, Strake, Transverses, Zone
from ..structure.elements import Element, Kind
from ..structure.layout import Layout
from .changes import CLOSEST_M, Change, Lever, centimetres_below

_STIFFENED_FORMS = (Form.BULKHEAD, Form.DECK, Form.WALLS, Form.THWART)
_MOST_FRAMES_BETWEEN_WEBS = 8
_MOST_ADDED_BULKHEADS = 4


class SupportLevers:
    def __init__(self, project: Project, layout: Layout) -> None:
        self._project, self._layout = project, layout

    def _elements(self, owner: str) -> list[Element]:
        elements = self._layout.elements.records
        return [element for element in elements if element.owner == owner and element.kind is not Kind.LOAD_POINT]

    def _profiles_from_lowest(self) -> list[Profile]:
        return sorted(self._project.profiles, key=lambda profile: profile.height_mm)

    def for_panels(self, member: Member) -> Iterator[Lever]:
        """Of a member with a form, or of its stiffeners."""
        if member.form not in _STIFFENED_FORMS:
            return
        if not member.stiffener:
            yield self._with_profile(member, "stiffener", N_("{name}: add stiffeners of {profile}."))
            return
        yield self._closer_stiffeners(member)
        if not member.girder:
            yield self._with_profile(member, "girder", N_("{name}: add a girder of {profile} across its stiffeners."))

    def _path_of(self, record: Member | Section) -> Path:
        if isinstance(record, Member):
            return "members", self._project.members.index(record)
        return "sections", self._project.sections.index(record)

    def _with_profile(self, member: Member, field: str, text: str) -> Lever:
        profiles = self._profiles_from_lowest()

        def change(step: int) -> Change:
            profile = profiles[step - 1]
            words = _(text).format(name=member.name, profile=profile.name)
            return Change(words, {(*self._path_of(member), field): profile.id})

        return Lever(len(profiles), change)

    def _closer_stiffeners(self, member: Member) -> Lever:
        geometry = self._layout.geometry
        panels = self._elements(member.id) if geometry and member.form is not Form.THWART else []
        frame_spacings_m = (geometry.frame_table.spacing_at(panel.x) or 0 for panel in panels if geometry)
        was_m = member.spacing_m or max(frame_spacings_m, default=CLOSEST_M)
        spacings_m = centimetres_below(was_m)

        def change(step: int) -> Change:
            text = _("{name}: stiffeners every {value:g} m, not {was:g}.")
            words = text.format(name=member.name, value=spacings_m[step - 1], was=was_m)
            return Change(words, {(*self._path_of(member), "spacing_m"): spacings_m[step - 1]})

        return Lever(len(spacings_m) if panels else 0, change)

    def closer_web_frames(self, section: Section) -> Lever:
        """A section that has none is given them, of the highest profile."""
        profiles = self._profiles_from_lowest()
        profile = next((one for one in profiles if one.id == section.web_frame), profiles[-1] if profiles else None)
        widest = section.web_every - 1 if section.web_frame else _MOST_FRAMES_BETWEEN_WEBS

        def change(step: int) -> Change:
            assert profile
            every, path = widest + 1 - step, self._path_of(section)
            text = _("{section}: a web frame of {profile} at one frame in {count}.")
            words = text.format(section=section.name, profile=profile.name, count=every)
            return Change(words, {(*path, "web_frame"): profile.id, (*path, "web_every"): every})

        return Lever(widest if profile and section.transverses is Transverses.FRAMES else 0, change)

    def girder_under_frames(self, section: Section, strake: Strake) -> Lever:
        """Frames run on round a shallow chine, so a side's girder goes on its lower edge, and any other's halfway."""
        profiles, is_side = self._profiles_from_lowest(), strake.zone is Zone.SIDE
        name = unused_name(_("{strake} girder").format(strake=strake.name), [row.name for row in section.longitudinals])

        def change(_step: int) -> Change:
            profile = profiles[-1]
            girder = {"name": name, "strake": strake.id, "profile": profile.id, "girder": True}
            girder["position_pct"] = 0 if is_side else 50
            if is_side:
                text = _("{section}, {strake}: add a girder of {profile} along its lower edge.")
            else:
                text = _("{section}, {strake}: add a girder of {profile} along its middle.")
            words = text.format(section=section.name, strake=strake.name, profile=profile.name)
            return Change(words, {(*self._path_of(section), "longitudinals"): (*section.longitudinals, girder)})

        return Lever(1 if profiles and section.is_tied else 0, change)

    def more_bulkheads(self, owner: str) -> Lever:
        """Each halves the longest span that is left, and is built like a bulkhead that the boat has."""
        bulkheads = [member for member in self._project.members if member.form is Form.BULKHEAD]
        pattern = min(bulkheads, key=lambda member: member.zone is not Zone.WATERTIGHT_BULKHEAD, default=None)
        positions_m = self._middles_of_longest(self._spans_of(owner)) if pattern else []

        def change(step: int) -> Change:
            assert pattern
            added = sorted(positions_m[:step])
            members: list[Any] = list(self._project.members)
            names = [member.name for member in members]
            for x_m in added:
                names.append(unused_name(_("Bulkhead"), names))
                members.append(_built_like(pattern) | {"name": names[-1], "x_m": x_m})
            text = _("Add a watertight bulkhead at x = {places} m, built like {name}.")
            words = text.format(places="; ".join(f"{x_m:g}" for x_m in added), name=pattern.name)
            return Change(words, {("members",): tuple(members)})

        return Lever(len(positions_m), change)

    def _spans_of(self, owner: str) -> set[Stretch]:
        geometry = self._layout.geometry
        if geometry is None:
            return set()
        spans: set[Stretch] = set()
        for element in self._elements(owner):
            foot = Foot(element.y, element.z, element.zone, geometry.heights_at(element.x))
            bay = Stretch(element.x_aft, element.x_fore)
            spans |= {span for span in self._layout.supports.spans(foot) if span.overlap_m(bay) > 1e-6}
        return spans

    def _middles_of_longest(self, spans: set[Stretch]) -> list[float]:
        """On frames, the most needed first."""
        geometry = self._layout.geometry
        positions_m: list[float] = []
        while geometry and spans and len(positions_m) < _MOST_ADDED_BULKHEADS:
            span = max(spans, key=lambda span: (span.length_m, span.aft_m))
            frames_m = geometry.frame_table.positions_in(span)[1:-1] or [span.middle_m]
            x_m = round(min(frames_m, key=lambda frame_m: abs(frame_m - span.middle_m)), 3)
            positions_m.append(x_m)
            spans = spans - {span} | {Stretch(span.aft_m, x_m), Stretch(x_m, span.fore_m)}
        return positions_m


def _built_like(bulkhead: Member) -> dict[str, Any]:
    """Without its place, its height, or any size that was typed for it."""
    fields = ("material", "thickness_mm", "edges", "stiffener", "stiffener_ends", "spacing_m", "girder")
    return {field: getattr(bulkhead, field) for field in fields} | {
        "form": Form.BULKHEAD,
        "zone": Zone.WATERTIGHT_BULKHEAD,
    }
