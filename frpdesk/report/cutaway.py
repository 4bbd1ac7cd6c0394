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

    def left_of(self, solid: Solid) -> Floats:
        if solid.layer in self.hidden or self._removes(solid):
            return NO_TRIANGLES
        if self.cut is Cut.NEAR_SIDE and self._halves(solid):
            port, starboard = split(solid.triangles, 1, 0)
            return port if self.from_starboard else starboard
        return solid.triangles

    def _removes(self, solid: Solid) -> bool:
        if self.cut is Cut.NO_DECKS:
            return solid.layer in (Layer.DECKS, Layer.HOUSES)
        return self.cut is Cut.FRAMING and not solid.is_framing and solid.layer is not Layer.BULKHEADS

    def _halves(self, solid: Solid) -> bool:
        """The bottom stays, unless it is what hides the inside."""
        if solid.layer in (Layer.DECKS, Layer.HOUSES):
            return True
        if solid.layer is not Layer.SHELL:
            return False
        return solid.zone not in (*BOTTOM_ZONES, Zone.WET_DECK) or (self.from_below and not solid.is_framing)


def mesh_of(solids: Sequence[Solid], cutaway: Cutaway) -> Mesh:
    """Its parts are numbered as the solids are."""
    left = [cutaway.left_of(solid) for solid in solids]
    parts = np.repeat(np.arange(len(solids)), [len(triangles) for triangles in left])
    numbers: dict[str, int] = {}
    members = indices([numbers.setdefault(solid.owner, len(numbers)) for solid in solids])
    return Mesh(np.concatenate([NO_TRIANGLES, *left]), parts, members)
