"""The geometry of a project."""

from ..errors import InputError
from ..hull.lines import Lines
from ..hull.source import lines_of
from ..memo import remembered
from ..model.arrangement import Arrangement
from ..model.hull import Tank
from ..model.project import Project
from ..model.structure import Member, Pillar, Section
from ..model.weights import Equipment
from .boat import Geometry
from .frames import FrameTable, Stretch
from .mould import mould_of


def geometry_of(project: Project) -> Geometry:
    """Of any project that has a hull, arranged or not. Raises InputError, which says what it waits for."""
    lines = lines_of(project.hull, project.particulars)
    if isinstance(lines, str):
        raise InputError(lines)
    wet_deck_m = project.particulars.wet_deck_height_m if project.particulars.twin_hull else None
    engines = {item.id: item.offsets_m for item in project.weights if item.kind is Equipment.INBOARD}
    return _geometry(
        lines,
        project.sections,
        project.members,
        project.pillars,
        project.arrangement,
        project.tanks,
        wet_deck_m,
        engines,
    )


@remembered
def _geometry(
    lines: Lines,
    sections: tuple[Section, ...],
    members: tuple[Member, ...],
    pillars: tuple[Pillar, ...],
    arrangement: Arrangement,
    tanks: tuple[Tank, ...],
    wet_deck_m: float | None,
    engine_offsets_m: dict[str, list[float]],
) -> Geometry:
    mould = mould_of(lines)
    frame_table = FrameTable(sections, Stretch(mould.aft_m, mould.fore_m))
    return Geometry(mould, sections, members, pillars, arrangement, tanks, wet_deck_m, frame_table, engine_offsets_m)
