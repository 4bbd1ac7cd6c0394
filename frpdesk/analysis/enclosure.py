"""What follows from the closed spaces: the tanks' true sizes, the engine room, and the volumes for tonnage."""

from typing import TYPE_CHECKING

from ..i18n import _
from ..memo import remembered
from ..model.arrangement import Use
from ..model.particulars import Particulars
from ..model.project import BOAT, Project
from ..model.record import specs
from ..model.weights import Equipment
from ..trace.checks import Findings, Gap, Verdict
from .derived import Derived
from .tank_fit import with_tanks

if TYPE_CHECKING:
    from ..geometry.boat import Geometry
    from ..geometry.spaces import Compartment

TONNAGE_FIELDS = ("deck_spaces_m3", "enclosed_volume_m3")
VOLUME_TOLERANCE_PCT = 5  # ours: a surveyor measures by Simpson's rule, and inside the shell
ENGINE_ROOM_FIELDS = ("engine_room_aft_m", "engine_room_fore_m")
# The check of a typed value is named as its field is.
FIELD_BY_ITEM = {specs(Particulars)[field].label: field for field in (*TONNAGE_FIELDS, *ENGINE_ROOM_FIELDS)}
_POSITION_TOLERANCE_M = 0.05


def with_enclosure(project: Project, geometry: "Geometry | None") -> Derived:
    tanks = with_tanks(project, is_arranged=geometry is not None)
    if geometry is None:
        return tanks
    from .space_checks import check_spaces  # a typed boat starts without the hull

    inboards = tuple((item.x_m, item.z_m) for item in project.weights if item.kind is Equipment.INBOARD)
    measured = _measured(geometry, inboards)
    findings = Findings(gaps=_flattering(project.particulars, measured))
    findings.include(tanks.findings, check_spaces(geometry))
    particulars = _filled(project.particulars, tuple(measured.items()))
    values = {(BOAT, field): value for field, value in measured.items()}
    return Derived(tanks.project.model_copy(update={"particulars": particulars}), values, findings)


@remembered
def _measured(geometry: "Geometry", inboards: tuple[tuple[float, float], ...]) -> dict[str, float]:
    """`inboards` has the x and z of each."""
    from ..geometry.space_measures import deck_spaces_m3, enclosed_volume_m3
    from ..geometry.spaces import compartments_of

    measured = {"deck_spaces_m3": deck_spaces_m3(geometry), "enclosed_volume_m3": enclosed_volume_m3(geometry)}
    compartments = compartments_of(geometry)
    rooms = [room.stretch for room in compartments if room.space and room.space.use is Use.ENGINE_ROOM]
    rooms += [room.stretch for x, z in inboards for room in _holding(compartments, x, z)]
    if rooms:
        measured["engine_room_aft_m"] = min(room.aft_m for room in rooms)
        measured["engine_room_fore_m"] = max(room.fore_m for room in rooms)
    return measured


def _holding(compartments: list["Compartment"], x: float, z: float) -> list["Compartment"]:
    """An inboard's, whatever that is called. One whose centre is above the hull stands on what lies under it."""
    in_the_hull = [room for room in compartments if room.house is None]
    around = [room for room in in_the_hull if room.holds(x, z)]
    return around or [room for room in in_the_hull if room.stretch.aft_m <= x <= room.stretch.fore_m]


def _is_empty(particulars: Particulars, field: str) -> bool:
    """The closed spaces on deck are empty while they are 0."""
    value = getattr(particulars, field)
    return not value if field in TONNAGE_FIELDS else value is None


@remembered
def _filled(particulars: Particulars, measured: tuple[tuple[str, float], ...]) -> Particulars:
    return particulars.model_copy(update={field: value for field, value in measured if _is_empty(particulars, field)})


def _flattering(particulars: Particulars, measured: dict[str, float]) -> list[Gap]:
    """A smaller volume gives a lower tonnage, and a shorter engine room gives lighter floors."""
    gaps = []
    for field, derived in measured.items():
        if _is_empty(particulars, field):
            continue
        typed = getattr(particulars, field)
        if field in TONNAGE_FIELDS:
            flatters = typed < derived * (1 - VOLUME_TOLERANCE_PCT / 100)
            text = _("It is typed as {typed:.2f} m³, but the arrangement has {derived:.2f} m³. Clear it, or raise it.")
        else:
            inwards_m = typed - derived if field == "engine_room_aft_m" else derived - typed
            flatters = inwards_m > _POSITION_TOLERANCE_M
            text = _("It is typed as {typed:.2f} m, but the engine room reaches {derived:.2f} m. Clear it.")
        if flatters:
            reason = text.format(typed=typed, derived=derived)
            gaps.append(Gap(BOAT, _("Whole boat"), specs(Particulars)[field].label, reason, Verdict.FAIL))
    return gaps
