"""A new part is built as the nearest like part of the same boat is. Its checks then say whether that will do."""

from collections.abc import Sequence
from typing import Any

from ..model.project import Project
from ..model.storage import shipped_library
from ..model.structure import Member, Plated, Zone
from ..model.transfer import copied

BULKHEADS = (Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD, Zone.STRUCTURAL_BULKHEAD)
DECKS = (Zone.WEATHER_DECK, Zone.ACCOMMODATION_DECK, Zone.CARGO_DECK, Zone.INNER_BOTTOM)
HOUSE_WALLS = (Zone.HOUSE_SIDE, Zone.HOUSE_FRONT, Zone.HOUSE_AFT, Zone.HOUSE_ROOF)
_DENSEST_FOAM_G_CM3 = 0.1
_SHIPPED_FOAM = "former-foam"


def built_like(project: Project, zones: Sequence[Zone], x: float) -> dict[str, Any]:
    """The plating and the stiffeners of a part in the first of these zones that the boat has, or else of its side."""
    sections = sorted(project.sections, key=lambda section: abs(section.x_m - x))
    members = sorted(project.members, key=lambda member: abs(member.x_m - x))
    plated: list[Plated] = [*members, *(strake for section in sections for strake in section.strakes)]
    models = (part for zone in (*zones, Zone.SIDE, *Zone) for part in plated if part.zone is zone and part.material)
    model = next(models, None)
    frame = next((section.frame for section in sections if section.frame), None)
    if model is None:
        return {"material": next((laminate.id for laminate in project.laminates), None), "stiffener": frame}
    plating = {"material": model.material, "thickness_mm": model.thickness_mm}
    if isinstance(model, Member) and model.stiffener:
        return plating | {"stiffener": model.stiffener, "spacing_m": model.spacing_m}
    return plating | {"stiffener": getattr(model, "frame", None) or frame}


def girder_profile(project: Project) -> str | None:
    """That of other engine beds, or of a girder, or else the deepest that the boat has."""
    longitudinals = (longitudinal for section in project.sections for longitudinal in section.longitudinals)
    candidates = [
        *(bed.profile for bed in project.arrangement.beds),
        *(longitudinal.profile for longitudinal in longitudinals if longitudinal.is_girder),
        *(profile.id for profile in sorted(project.profiles, key=lambda profile: -profile.height_mm)),
    ]
    return next(filter(None, candidates), None)


def liner_laminate(project: Project) -> str | None:
    """That of another hold, or else the single skin with the fewest plies."""
    liners = [space.liner for space in project.arrangement.spaces if space.liner]
    single_skins = [
        laminate
        for laminate in project.laminates
        if laminate.plies and not any(ply.thickness_mm for ply in laminate.plies)
    ]
    liners += [laminate.id for laminate in sorted(single_skins, key=lambda laminate: len(laminate.plies))]
    return next(iter(liners), None)


def with_foam(project: Project) -> tuple[Project, str | None]:
    """The boat's foam, and its id. One that has none gets the shipped library's."""
    if not _foam_of(project):
        project = copied(shipped_library(), project, [_SHIPPED_FOAM])
    return project, _foam_of(project)


def _foam_of(project: Project) -> str | None:
    in_use = [space.foam for space in project.arrangement.spaces if space.foam]
    light = [supply.id for supply in project.materials.supplies if supply.density_g_cm3 <= _DENSEST_FOAM_G_CM3]
    return next(iter([*in_use, *light]), None)
