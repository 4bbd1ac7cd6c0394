"""What the arrangement adds to the structure besides its members."""

from ..geometry.boat import Geometry
from .elements import Pieces
from .engine_beds import lay_out_bed
from .face_layout import lay_out_hatch
from .linings import lay_out_linings


def lay_out_fittings(geometry: Geometry) -> list[Pieces]:
    hatches = [lay_out_hatch(hatch, geometry) for hatch in geometry.arrangement.hatches]
    beds = [lay_out_bed(bed, geometry) for bed in geometry.arrangement.beds]
    return [*hatches, *beds, lay_out_linings(geometry)]
