"""Every engine is carried by something that is checked: an outboard by the transom, and an inboard by its beds."""

from collections.abc import Iterable

from ..i18n import _
from ..model.project import Project
from ..model.weights import Equipment, WeightGroup, WeightItem, installed_kw
from ..rules.interface import Assessment, Boat
from ..trace.checks import Bound, Findings, Gap, Notice
from ..trace.table import Table
from .engines import ENGINE, ENGINE_BEDS
from .general import outboards_kw

_LIGHTEST_OUTBOARD_KG = 25  # of about 5 hp


def mounting_findings(project: Project, boat: Boat, books: Iterable[Assessment], weight_list: Table) -> Findings:
    is_arranged = boat.layout.geometry is not None
    found = _engines_without_beds(project, is_arranged)
    engines = [item for item in project.weights if item.is_engine]
    for engine in engines:  # one with no mass is waited for
        found.bounds.append(Bound.between(weight_list["m"].cell(weight_list.owners.index(engine.id)), 0))

    if installed_kw(engines, Equipment.OUTBOARD):
        found.include(_outboards_left_out(project, weight_list))
    elif not engines and not project.particulars.outboard_kw:
        found.include(_unnamed_outboards(project, weight_list))

    if is_arranged and project.arrangement.beds:
        from .beds import bed_findings  # a typed boat starts without the hull

        found.include(bed_findings(project, boat, books, weight_list))
    return found


def _engines_without_beds(project: Project, is_arranged: bool) -> Findings:
    """A typed boat has no place for beds, so it is only told that they are not checked."""
    carried = {bed.engine for bed in project.arrangement.beds}
    bare = [item for item in project.weights if item.kind is Equipment.INBOARD and item.id not in carried]
    if is_arranged:
        reason = _("Nothing carries it. Add engine beds in the arrangement, and choose this engine for them.")
        return Findings(gaps=[Gap(item.id, item.name, ENGINE_BEDS, reason) for item in bare])
    text = _("The beds of “{name}” are not checked. Fit the boat to its hull, and add them in the arrangement.")
    return Findings(notices=[Notice(text.format(name=item.name), item.id) for item in bare])


def _outboards_left_out(project: Project, weight_list: Table) -> Findings:
    """A small outboard in the list must not hide a large one that was entered as a mere weight."""
    if outboards_kw(project) > installed_kw(project.weights, Equipment.OUTBOARD):
        return Findings()
    unnamed = [item for item in project.weights if item.kind in (None, Equipment.OTHER)]
    machinery = [item for item in unnamed if item.group is WeightGroup.MACHINERY]
    reason = _("It is machinery that hangs on the transom. Make it an outboard or, if it is none, outfit.")
    return _hanging_on_the_transom(machinery, weight_list, reason)


def _unnamed_outboards(project: Project, weight_list: Table) -> Findings:
    """On a boat with no engine, heavy equipment abaft the transom is likely to be it."""
    others = [item for item in project.weights if item.kind is Equipment.OTHER]
    reason = _("It hangs on the transom, and the boat has no engine. Make it an outboard, or add the engine.")
    return _hanging_on_the_transom(others, weight_list, reason)


def _hanging_on_the_transom(items: list[WeightItem], weight_list: Table, reason: str) -> Findings:
    """A gap for each that is abaft it, and as heavy as an outboard."""
    found = Findings()
    for item in items:
        row = weight_list.owners.index(item.id)
        x, mass = weight_list["x"].cell(row), weight_list["m"].cell(row)
        found.bounds.append(Bound.between(x, 0))
        if x.value >= 0:
            continue
        found.bounds.append(Bound.between(mass, _LIGHTEST_OUTBOARD_KG))
        if mass.value >= _LIGHTEST_OUTBOARD_KG:
            found.gaps.append(Gap(item.id, item.name, ENGINE, reason))
    return found
