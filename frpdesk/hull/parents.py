"""Main dimensions from a parent hull: the models of Insel and Molland's series."""

from typing import NamedTuple

from ..i18n import N_, _
from ..model.hull import Brief


class Parent(NamedTuple):
    name: str
    model_length: float
    length_over_breadth: float
    breadth_over_draught: float
    slenderness: float
    midship_coefficient: float
    model_wetted_m2: float
    lcb_pct: float


PARENTS = (
    Parent(N_("C2, Wigley"), 1.8, 10, 1.6, 7.116, 0.667, 0.482, 0),
    Parent(N_("C3, NPL"), 1.6, 7, 2, 6.273, 0.565, 0.434, -6.4),
    Parent(N_("C4, NPL"), 1.6, 9, 2, 7.417, 0.565, 0.338, -6.4),
    Parent(N_("C5, NPL"), 1.6, 11, 2, 8.479, 0.565, 0.276, -6.4),
)


class Sized(NamedTuple):
    """One hull, at its waterline."""

    length: float
    breadth: float
    draught: float
    wetted: float

    def misses(self, brief: Brief) -> list[str]:
        limits = (
            (self.length, brief.least_length_m, brief.most_length_m, _("too short"), _("too long")),
            (self.breadth, brief.least_breadth_m, brief.most_breadth_m, _("too narrow"), _("too wide")),
            (self.draught, brief.least_draught_m, brief.most_draught_m, _("too shallow"), _("too deep")),
        )
        return [
            under if value < (least or 0) else over
            for value, least, most, under, over in limits
            if not (least or 0) <= value <= (most or value)
        ]


def sized(parent: Parent, volume: float) -> Sized:
    length = parent.slenderness * volume ** (1 / 3)
    breadth = length / parent.length_over_breadth
    wetted = parent.model_wetted_m2 * (length / parent.model_length) ** 2
    return Sized(length, breadth, breadth / parent.breadth_over_draught, wetted)
