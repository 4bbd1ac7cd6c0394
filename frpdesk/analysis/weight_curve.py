"""Every mass of the boat with its extent, for any loading condition."""

from ..estimate.takeoff import TakeOff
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
    """A section's parts fill its stretch. With one section alone, they are spread as a hull's weight is."""
    half, loads = _LEAST_EXTENT * (project.particulars.length_m or 10) / 2, []
    sections = zip(layout.sections, layout.stretches, strict=True)
    stretches = {one.id: own for section, own in sections for one in (*section.strakes, *section.longitudinals)}
    for table in (take_off.plates, take_off.beams):
        for owner, mass, x, z in zip(table.owners, *(table[symbol].values.tolist() for symbol in "mxz"), strict=True):
            aft, fore = stretches.get(record_id(owner), (x, x))
            spread = aft < x < fore
            loads.append(
                Load(
                    mass, *((aft, fore) if spread else (x - half, x + half)), x, z, spread and len(layout.sections) == 1
                )
            )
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
                tank.x_m,
                full.value("z", row),
            )
        )
    return loads
