"""An arranged boat's windage, above the waterline of its lightest condition."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ..i18n import N_, _
from ..model.hull import Stability
from ..model.project import BOAT
from ..trace.checks import Gap, Verdict

if TYPE_CHECKING:
    from .results import HullStages

WINDAGE_FIELDS = ("windage_m2", "windage_lever_m")
WINDAGE_TOLERANCE_PCT = 5  # ours


class WindageValues(Mapping[tuple[str, str], float]):
    """Derived values that are made only when a form asks for one of them, since they need the boat afloat."""

    def __init__(self, hull_stages: "HullStages") -> None:
        self._hull_stages = hull_stages

    def __getitem__(self, key: tuple[str, str]) -> float:
        owner, field = key
        if owner != BOAT or field not in WINDAGE_FIELDS:
            raise KeyError(key)
        return self._by_field()[field]

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return ((BOAT, field) for field in self._by_field())

    def __len__(self) -> int:
        return len(self._by_field())

    def _by_field(self) -> dict[str, float]:
        return self._hull_stages.afloat.windage if self._hull_stages.layout.geometry else {}


def with_windage(settings: Stability, windage: dict[str, float]) -> Stability:
    return settings.model_copy(
        update={field: value for field, value in windage.items() if getattr(settings, field) is None}
    )


def check_windage(filled: Stability, windage: dict[str, float]) -> list[Gap]:
    """Only the product of the area and its lever heels the boat, so a typed pair is judged by that."""
    if not windage:
        return []
    area_m2, lever_m = (windage[field] for field in WINDAGE_FIELDS)
    typed_m2, typed_m = (getattr(filled, field) for field in WINDAGE_FIELDS)
    if typed_m2 * typed_m >= area_m2 * lever_m * (1 - WINDAGE_TOLERANCE_PCT / 100):
        return []
    text = _(
        "It is taken as {typed_area:.1f} m² at {typed_lever:.2f} m, but the hull, houses and equipment show "
        "{area:.1f} m² at {lever:.2f} m. Clear the windage area and its lever."
    )
    reason = text.format(typed_area=typed_m2, typed_lever=typed_m, area=area_m2, lever=lever_m)
    return [Gap(BOAT, _("Whole boat"), N_("Windage area"), reason, Verdict.FAIL)]
