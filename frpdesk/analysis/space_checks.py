"""Each named space must be a compartment of its own, and one that can serve its use."""

from ..geometry.boat import Geometry
from ..geometry.closure import is_covered
from ..geometry.spaces import Compartment, compartment_at
from ..i18n import N_, _
from ..memo import remembered
from ..model.arrangement import Space, Use
from ..structure.capacities import capacities_of
from ..trace.checks import Findings, Gap, Notice

SPACE = N_("Space")
LEAST_TANK_SHARE = 0.9  # of a space whose use is Tank; ours, and it leaves room for rounding
# Without their compartment, the weight or a rule's demand would be too low.
_CALCULATED_USES = (Use.FOAM, Use.HOLD, Use.ENGINE_ROOM, Use.TANK)


@remembered
def check_spaces(geometry: Geometry) -> Findings:
    compartments, table = capacities_of(geometry)
    found = Findings([table])
    for space in geometry.arrangement.spaces:
        compartment = compartment_at(compartments, space.x_m, space.z_m)
        reason = _misplaced(space, compartment)
        if compartment and not reason:
            tanks_m3 = table.value("V_tk", compartments.index(compartment))
            reason = _unfit_for_its_use(space, compartment, tanks_m3, geometry)
        if reason and space.use in _CALCULATED_USES:
            found.gaps.append(Gap(space.id, space.name, SPACE, reason))
        elif reason:
            found.notices.append(Notice(f"{space.name}: {reason}", space.id))
    return found


def _misplaced(space: Space, compartment: Compartment | None) -> str:
    if compartment is None:
        text = _("Its point, at x = {x:.2f} and z = {z:.2f} m, is outside the hull and the houses. Move it into one.")
        return text.format(x=space.x_m, z=space.z_m)
    if compartment.space and compartment.space.id != space.id:
        text = _(
            "It is in the same compartment as “{other}”. Move its point, or close the two off from each other: "
            "a sole needs a bulkhead at each end, and a low bulkhead needs a sole on it."
        )
        return text.format(other=compartment.space.name)
    return ""


def _unfit_for_its_use(space: Space, compartment: Compartment, tanks_m3: float, geometry: Geometry) -> str:
    if space.use is Use.TANK and tanks_m3 < LEAST_TANK_SHARE * compartment.volume.m3:
        text = _(
            "Tanks take {tanks:.2f} m³ of its {whole:.2f} m³, and only their liquid is counted. "
            "Add a built-in tank that fills it, or give it another use."
        )
        return text.format(tanks=tanks_m3, whole=compartment.volume.m3)
    if space.use is Use.FOAM and not is_covered(compartment, geometry):
        text = _(
            "It is open at the top, so the foam would fill all {volume:.2f} m³ up to the sheer. "
            "Close it with a deck, or with a sole that has a bulkhead at each end."
        )
        return text.format(volume=compartment.volume.m3)
    return ""
