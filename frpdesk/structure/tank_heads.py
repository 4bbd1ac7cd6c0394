"""The shell and the bulkheads that form a built-in tank take its pressure, as its own walls do."""

from typing import TypeVar

from ..geometry.boat import Geometry
from ..model.hull import Tank
from ..model.structure import Plated

P = TypeVar("P", bound=Plated)


def under_tank_head(plated: P, tank: Tank, geometry: Geometry) -> P:
    """Whatever it has already stands, if that is greater."""
    top_m = tank.z_m + tank.height_m
    air_pipes_m = (wall.air_pipe_m or 0 for wall in geometry.members if wall.part_of == tank.id)
    head = {"top_m": top_m, "air_pipe_m": max([top_m, *air_pipes_m]), "liquid_t_m3": tank.density_t_m3}
    return plated.model_copy(update={field: max(value, getattr(plated, field) or 0) for field, value in head.items()})
