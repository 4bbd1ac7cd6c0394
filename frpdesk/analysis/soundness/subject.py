"""The boat as these checks see it. It has no lay-ups, so a change of ply repeats none of them."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ...geometry.frames import Stretch
from ...model.arrangement import Arrangement
from ...model.hull import Hull, Tank
from ...model.particulars import Particulars
from ...model.structure import CrossMember, Member, Pillar, Section, Strake, Zone
from ...model.weights import WeightItem
from ...structure.elements import DerivedValues
from ...structure.layout import Layout
from .shapes import SectionShape, shapes_of

if TYPE_CHECKING:
    from ...geometry.mould import Mould

MIDDLE_HALF = (0.25, 0.75)  # of the length


@dataclass(frozen=True)
class Subject:
    typed: Particulars
    particulars: Particulars  # with the empty ones filled in
    hull: Hull
    sections: tuple[Section, ...]
    members: tuple[Member, ...]
    cross_members: tuple[CrossMember, ...]
    pillars: tuple[Pillar, ...]
    arrangement: Arrangement
    tanks: tuple[Tank, ...]
    weights: tuple[WeightItem, ...]
    layout: Layout
    measured: DerivedValues  # the particulars of a drawn hull
    design_draught_m: float | None  # the scantling draught, where every book takes that
    is_a_steel_ship: bool  # its books judge the midship section, and nothing else of it is entered
    needs_bulkheads: bool

    @cached_property
    def mould(self) -> "Mould | None":
        """The boat's own hull: one that is drawn, or that its sections are tied to."""
        geometry = self.layout.geometry
        if geometry and (self.hull.is_drawn or any(section.is_tied for section in self.sections)):
            return geometry.mould
        if not self.hull.is_drawn:
            return None
        from ...geometry.mould import mould_of  # a typed boat starts without the hull
        from ...hull.source import lines_of

        lines = lines_of(self.hull, self.particulars)
        return None if isinstance(lines, str) else mould_of(lines)

    @cached_property
    def ends(self) -> Stretch | None:
        """Of its hull, or else of its waterline."""
        if self.mould:
            return Stretch(self.mould.aft_m, self.mould.fore_m)
        return Stretch(0, self.particulars.length_m) if self.particulars.length_m else None

    @cached_property
    def shapes(self) -> list[SectionShape]:
        return shapes_of(self.layout)

    def shape_near(self, x: float) -> SectionShape | None:
        return min(self.shapes, key=lambda shape: abs(shape.section.x_m - x), default=None)

    @cached_property
    def midship(self) -> SectionShape | None:
        """None unless a section lies in the middle half of the length."""
        if self.ends is None or not (shape := self.shape_near(self.ends.middle_m)):
            return None
        share = (shape.section.x_m - self.ends.aft_m) / self.ends.length_m
        return shape if MIDDLE_HALF[0] <= share <= MIDDLE_HALF[1] else None

    @cached_property
    def typed_members(self) -> list[Member]:
        return [member for member in self.members if member.form is None]

    def built_like(self, *zones: Zone) -> dict[str, object]:
        """The plating and the stiffener for a new member: those of the first zone that the boat has."""
        strakes = [(strake, strake.frame or section.frame) for section in self.sections for strake in section.strakes]
        models: list[tuple[Strake | Member, str | None]] = [(member, member.stiffener) for member in self.members]
        models += strakes
        found = (model for zone in (*zones, Zone.SIDE) for model in models if model[0].zone is zone)
        plated, stiffener = next(found, (None, None))
        if plated is None:
            return {}
        any_frame = next((frame for _strake, frame in strakes if frame), None)
        return {"material": plated.material, "thickness_mm": plated.thickness_mm, "stiffener": stiffener or any_frame}
