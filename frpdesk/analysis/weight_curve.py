"""Every mass of the boat with its extent, for any loading condition."""

from ..estimate.takeoff import TakeOff
from ..geometry.frames import Stretch
from ..geometry.member_faces import faces_of
from ..hull.tanks import tanks_table
from ..model.hull import Liquid
from ..model.project import Project
from ..model.weights import WeightGroup
from ..structure.elements import record_id
from ..structure.layout import Layout
from ..waves.balance import Load

_LEAST_EXTENT = 0.05  # of the length, for a mass whose own is not known


def loads_of(
    project: Project, take_off: TakeOff, layout: Layout, shares: dict[WeightGroup, float], ballast: float
) -> list[Load]:
    """A section's or formed member's parts fill its stretch. A lone section's are spread as a hull's weight is."""
    half, loads = _LEAST_EXTENT * (project.particulars.length_m or 10) / 2, []
    sections = zip(layout.sections, layout.stretches, strict=True)
    stretches = {one.id: own for section, own in sections for one in (*section.strakes, *section.longitudinals)}
    formed = _stretches_of_formed_members(project, layout)
    for table in (take_off.plates, take_off.beams):
        for owner, mass, x, z in zip(table.owners, *(table[symbol].values.tolist() for symbol in "mxz"), strict=True):
            id = record_id(owner)
            aft, fore = stretches.get(id) or formed.get(id) or Stretch(x, x)
            if id in stretches and aft < x < fore:
                loads.append(Load(mass, aft, fore, x, z, like_a_hull=len(layout.sections) == 1))
            elif aft < x < fore and fore - aft > 2 * half:
                loads.append(Load(mass, aft, fore, x, z))
            else:
                loads.append(Load(mass, x - half, x + half, x, z))
    for foam, mass in zip(take_off.foam_parts, take_off.foam["m"].values.tolist(), strict=True):
        loads.append(Load(mass, *foam.stretch, foam.x_m, foam.z_m))
    for item in project.weights:
        reach = max(half, (item.length_m or 0) / 2)
        aft = item.x_m - reach if item.aft_m is None else item.aft_m
        fore = item.x_m + reach if item.fore_m is None else item.fore_m
        loads.append(Load(shares.get(item.group, 1) * item.total_kg, aft, fore, item.x_m, item.z_m, item.like_a_hull))
    full = tanks_table(project.tanks)
    for row, tank in enumerate(project.tanks):
        share = ballast if tank.liquid is Liquid.BALLAST else shares.get(WeightGroup.LIQUIDS, 1)
        loads.append(
            Load(
                share * full.value("m", row),
                tank.x_m - tank.length_m / 2,
                tank.x_m + tank.length_m / 2,
                full.value("x", row),
                full.value("z", row),
            )
        )
    return loads


def _stretches_of_formed_members(project: Project, layout: Layout) -> dict[str, Stretch]:
    stretches = {}
    for member in project.members:
        if member.form and layout.geometry and (faces := faces_of(member, layout.geometry)):
            ends_m = [x for face in faces for x in face.stretch]
            stretches[member.id] = Stretch(min(ends_m), max(ends_m))
    return stretches
