"""What the arrangement adds to the structure besides its members."""

from ..geometry.boat import Geometry
from .elements import Pieces
from .face_layout import lay_out_hatch


def lay_out_fittings(geometry: Geometry) -> list[Pieces]:
    return [lay_out_hatch(hatch, geometry) for hatch in geometry.arrangement.hatches]
