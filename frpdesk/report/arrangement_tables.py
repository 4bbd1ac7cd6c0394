"""The result tables that say where things are. They serve typed boats too, as far as those say."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..analysis.results import Workings
from ..errors import InputError
from ..geometry.supports import is_bulkhead
from .plain import Plain

if TYPE_CHECKING:
    from ..geometry.boat import Geometry


def _geometry(workings: Workings) -> "Geometry | None":
    from ..geometry.source import geometry_of  # a typed boat starts without the hull

    try:
        return workings.boat.layout.geometry or geometry_of(workings.completed)
    except InputError:
        return None


def bulkheads(workings: Workings) -> Plain:
    """From aft. The area is what is weighed: that of both hulls, or of all that a typed one stands for."""
    layout = workings.boat.layout
    placed = {bulkhead.member.id: bulkhead for bulkhead in layout.geometry.bulkheads} if layout.geometry else {}
    areas_m2 = {
        part.owner: part.count * (part.size if part.typed_size is None else part.typed_size)
        for part in layout.plates.records
    }
    rows: list[Sequence[Any]] = []
    for member in filter(is_bulkhead, workings.completed.members):
        where = placed.get(member.id, member)
        rows.append((member.name, where.x_m, where.top_m, areas_m2.get(member.id)))
    return Plain(("name", "x_m", "top_m", "area_m2"), sorted(rows, key=lambda row: row[1]))


def spaces(workings: Workings) -> Plain:
    from ..structure.capacities import capacities_of, use_of

    rows: list[Sequence[Any]] = []
    geometry = _geometry(workings)
    if geometry:
        compartments, table = capacities_of(geometry)
        for row, compartment in enumerate(compartments):
            use = use_of(compartment)
            volumes_m3 = (compartment.volume.m3, table.value("V_c", row))
            rows.append((table.names[row], use.value if use else "", *compartment.stretch, *volumes_m3))
    return Plain(("name", "use", "aft_m", "fore_m", "volume_m3", "capacity_m3"), rows)


def frames(workings: Workings) -> Plain:
    rows: list[Sequence[Any]] = []
    geometry = _geometry(workings)
    if geometry:
        for frame in geometry.frame_table.frames:
            rows.append((frame.number, frame.x_m, geometry.sections[frame.section].name, frame.is_web))
    return Plain(("frame", "x_m", "section", "web"), rows)


def equipment(workings: Workings) -> Plain:
    """The power and the price are those of one."""
    rows: list[Sequence[Any]] = [
        (item.name, item.kind.value, item.count, item.total_kg, item.power_kw, item.price)
        for item in workings.completed.weights
        if item.kind
    ]
    return Plain(("name", "kind", "count", "total_kg", "power_kw", "price"), rows)
