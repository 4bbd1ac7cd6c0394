"""What the spaces add to the weight and the cost: buoyancy foam, and a hold's insulation and liner."""

from ..geometry.boat import Geometry
from ..geometry.space_measures import tanks_in
from ..geometry.spaces import Compartment
from ..geometry.volumes import Volume, summed
from ..i18n import N_, _
from ..model.arrangement import Space, Use
from ..model.structure import Zone
from ..trace.checks import Gap, Notice
from ..trace.table import Table
from .capacities import capacities_of
from .elements import Part, Pieces
from .foam import Foam


def lay_out_linings(geometry: Geometry) -> Pieces:
    pieces = Pieces()
    compartments, table = capacities_of(geometry)
    for row, compartment in enumerate(compartments):
        space = compartment.space
        if space is None:
            continue
        if space.use is Use.FOAM:
            free = summed([compartment.volume, tanks_in(compartment, geometry.tanks).times(-1)])
            _add_foam(pieces, space, space.name, free._replace(m3=table.value("V_c", row)), compartment)
        elif space.use is Use.HOLD:
            _line_the_hold(pieces, space, compartment, table, row)
        pieces.notices += _unused_linings(space)
    return pieces


def _add_foam(pieces: Pieces, space: Space, name: str, volume: Volume, compartment: Compartment) -> None:
    if space.foam is None:
        reason = _("Choose its foam, so that it is weighed and priced. Add one to the supplies if need be.")
        pieces.gaps.append(Gap(space.id, space.name, N_("Weight"), reason))
    elif volume.m3:
        pieces.foam.append(Foam(space.id, name, space.foam, volume.m3, volume.x_m, volume.z_m, compartment.stretch))


def _line_the_hold(pieces: Pieces, hold: Space, compartment: Compartment, table: Table, row: int) -> None:
    """Both are taken at the hold's own centre."""
    volume = compartment.volume
    if hold.insulation_mm:
        name = _("{hold}, insulation").format(hold=hold.name)
        _add_foam(pieces, hold, name, volume._replace(m3=table.value("V_i", row)), compartment)
    if hold.liner:
        name = _("{hold}, liner").format(hold=hold.name)
        area_m2 = table.value("A_l", row)
        pieces.plates.append(
            Part(hold.id, name, Zone.STRUCTURAL_BULKHEAD, area_m2, volume.x_m, volume.z_m, (hold.liner, None))
        )
    elif hold.insulation_mm:
        text = _("The insulation of “{hold}” has no liner, so none is weighed. Choose a laminate to cover it.")
        pieces.notices.append(Notice(text.format(hold=hold.name), hold.id))


def _unused_linings(space: Space) -> list[Notice]:
    if space.use is not Use.HOLD and (space.insulation_mm or space.liner):
        text = _("“{space}” is not a hold, so its insulation and liner are left out. Make it one, or clear them.")
    elif space.foam and space.use is not Use.FOAM and not space.insulation_mm:
        text = _("The foam of “{space}” is left out. Make it a foam space, or a hold with a thickness of insulation.")
    else:
        return []
    return [Notice(text.format(space=space.name), space.id)]
