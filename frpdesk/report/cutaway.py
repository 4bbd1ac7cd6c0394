"""What is left of the boat's solids when some are taken away, so that the inside is seen."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.solids import split
from ..geometry.surfaces import NO_TRIANGLES
from ..i18n import N_
from ..model.fields import Choice
from ..model.structure import BOTTOM_ZONES, Zone
from ..structure.solid import Layer, Solid
from ..trace.column import Floats
from ..trace.table import indices
from .solid_view import Mesh

_PAST_THE_CENTRELINE_M = 0.001  # so that a plate which lies in it is taken away too


class Cut(Choice):
    NEAR_SIDE = "near_side", N_("Cut away")
    NO_DECKS = "no_decks", N_("Without decks")
    FRAMING = "framing", N_("Framing only")
    WHOLE = "whole", N_("Whole boat")


class Cutaway(NamedTuple):
    cut: Cut = Cut.NEAR_SIDE
    hidden: frozenset[Layer] = frozenset()
    from_starboard: bool = True
    from_below: bool = False
    hull_centre_m: float = 0  # of a twin hull, whose nearer shell is opened along its own keel

    def left_of(self, solid: Solid) -> Floats:
        if solid.layer in self.hidden or self._removes(solid):
            return NO_TRIANGLES
        if self.cut is Cut.NEAR_SIDE and self._halves(solid):
            y = self.hull_centre_m if solid.layer is Layer.SHELL else 0
            y -= _PAST_THE_CENTRELINE_M
            port, starboard = split(solid.triangles, 1, y if self.from_starboard else -y)
            return port if self.from_starboard else starboard
        return solid.triangles

    def _removes(self, solid: Solid) -> bool:
        if self.cut is Cut.NO_DECKS:
            return solid.layer in (Layer.DECKS, Layer.HOUSES)
        if self.cut is Cut.NEAR_SIDE and solid.layer is Layer.EQUIPMENT:
            towards_the_eye = solid.triangles[:, :, 1] * (1 if self.from_starboard else -1)
            return bool(towards_the_eye.min() >= self.hull_centre_m)
        is_across_the_boat = solid.layer is Layer.BULKHEADS and not solid.is_of_a_section
        return self.cut is Cut.FRAMING and not (solid.is_framing or is_across_the_boat)

    def _halves(self, solid: Solid) -> bool:
        """The bottom stays, unless it is what hides the inside."""
        if solid.layer in (Layer.DECKS, Layer.HOUSES):
            return True
        if solid.layer is not Layer.SHELL:
            return solid.is_of_a_section  # a bulkhead that runs along the boat
        return solid.zone not in (*BOTTOM_ZONES, Zone.WET_DECK) or (self.from_below and not solid.is_framing)


def mesh_of(solids: Sequence[Solid], cutaway: Cutaway) -> Mesh:
    """Its parts are numbered as the solids are."""
    left = [cutaway.left_of(solid) for solid in solids]
    parts = np.repeat(np.arange(len(solids)), [len(triangles) for triangles in left])
    numbers: dict[str, int] = {}
    members = indices([numbers.setdefault(solid.owner, len(numbers)) for solid in solids])
    return Mesh(np.concatenate([NO_TRIANGLES, *left]), parts, members)
