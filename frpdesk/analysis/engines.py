"""An engine is entered once, in the weight list. The powering, the transom check and the price follow from there."""

import re

from ..i18n import N_, _
from ..model.horsepower import power_text
from ..model.hull import Engine
from ..model.project import BOAT, Project
from ..model.weights import ENGINES, Equipment, WeightItem, installed_kw
from ..trace.checks import Findings, Gap, Notice, Requirement
from ..trace.clause import PROJECT_CHOICE, Heading, Value, clause
from ..trace.table import Table, Topic
from .derived import Derived

ENGINE = N_("Engine")
ENGINE_BEDS = N_("Engine beds")
BEDS_REACH = N_("Beds reach their supports")
OUTBOARD_POWER = N_("Outboard power")
_POWER_TOLERANCE = 0.02  # the two kinds of horsepower differ by 1.4 %
_WITHIN_TOLERANCE = PROJECT_CHOICE.noting(N_("A typed power may be 2 % below that of the engines in the weight list."))
_POWER_IN_A_NAME = re.compile(r"\d\s*(?:hp|pk)\b", re.IGNORECASE)


@clause(N_("Least that may be typed"), "P_min", "kW", _WITHIN_TOLERANCE, 1)
def _least_typed(P_list: Value) -> Value:
    return (1 - _POWER_TOLERANCE) * P_list


def with_engines(project: Project) -> Derived:
    """With the outboard power and the engine power filled in, where they are empty."""
    derived = Derived(project)
    found = derived.findings
    found.gaps += filter(None, map(_wrongly_entered, project.weights))
    found.notices += _off_centre(project.weights)
    filled: dict[str, object] = {}

    if outboards_kw := installed_kw(project.weights, Equipment.OUTBOARD):
        derived.values[BOAT, "outboard_kw"] = outboards_kw
        if project.particulars.outboard_kw is None:
            filled["particulars"] = project.particulars.model_copy(update={"outboard_kw": outboards_kw})
        else:
            found.include(_check_typed_outboards(project.particulars.outboard_kw, outboards_kw))

    if engines_kw := installed_kw(project.weights, *ENGINES):
        derived.values[BOAT, "engine_kw"] = engines_kw
        typed_kw = project.powering.engine_kw
        if typed_kw is None:
            filled["powering"] = project.powering.model_copy(update={"engine_kw": engines_kw})
        elif abs(typed_kw / engines_kw - 1) > _POWER_TOLERANCE:
            text = _("The powering is for {typed}, but the engines have {listed}. Empty its engine power.")
            found.notices.append(Notice(text.format(typed=power_text(typed_kw), listed=power_text(engines_kw))))

    if outboards_kw and outboards_kw == engines_kw and project.powering.engine is Engine.DIESEL:
        text = _("The outboards' fuel is worked out as a diesel's. Choose the kind of engine in the powering.")
        found.notices.append(Notice(text))
    return Derived(project.model_copy(update=filled), derived.values, found) if filled else derived


def _check_typed_outboards(typed_kw: float, listed_kw: float) -> Findings:
    table = Table(N_("Outboard power, typed and listed"), Topic.PARTICULARS)
    typed = table.given(Heading(N_("As typed"), "P_typed", "kW", 1), typed_kw)
    table.given(Heading(N_("Of the outboards in the weight list"), "P_list", "kW", 1), listed_kw)
    check = Requirement(OUTBOARD_POWER, table, typed, table.apply(_least_typed), is_minimum=True)
    return Findings([table], [check.advising(N_("Empty the outboard power in the particulars."))])


def _wrongly_entered(item: WeightItem) -> Gap | None:
    """An engine that is not known for one would escape the checks of the transom and the beds."""
    if item.is_engine and not item.power_kw:
        reason = _("Enter its power, such as 115 hp or 85 kW.")
    elif item.is_engine and not item.mass_kg:
        reason = _("Enter its mass.")
    elif item.power_kw and not item.is_engine and item.kind is not Equipment.PUMP:
        reason = _("It has a power. Make it an outboard or an inboard engine, or empty its power if it drives nothing.")
    elif item.kind is Equipment.OTHER and _POWER_IN_A_NAME.search(item.name):
        reason = _("It is named as an engine is. Make it an outboard or an inboard engine, or rename it.")
    else:
        return None
    return Gap(item.id, item.name, ENGINE, reason)


def _off_centre(items: tuple[WeightItem, ...]) -> list[Notice]:
    alone = [item for item in items if item.count == 1 and item.y_m and item.mass_kg]
    if not alone:
        return []
    text = _(
        "The list from weights off the centreline is not assessed: {names}, {moment:.0f} kg·m in all. "
        "The stability takes them as on it. Balance them aboard."
    )
    names = ", ".join(item.name for item in alone)
    return [Notice(text.format(names=names, moment=sum(item.mass_kg * item.y_m for item in alone)), alone[0].id)]
