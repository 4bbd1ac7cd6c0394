"""What the arrangement adds to the structure besides its members."""

from ..geometry.boat import Geometry
from .elements import Pieces
from .engine_beds import lay_out_bed
from .face_layout import lay_out_hatch


def lay_out_fittings(geometry: Geometry) -> list[Pieces]:
    hatches = [lay_out_hatch(hatch, geometry) for hatch in geometry.arrangement.hatches]
    return hatches + [lay_out_bed(bed, geometry) for bed in geometry.arrangement.beds]
