"""Fills in whatever is left empty and follows from something else. All the calculations then see one boat."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..errors import InputError
from ..i18n import N_, _
from ..model.arrangement import Arrangement
from ..model.project import BOAT, Project
from ..trace.checks import Findings, Gap
from .derived import Derived
from .enclosure import with_enclosure
from .engines import with_engines

if TYPE_CHECKING:
    from ..geometry.boat import Geometry

_NOTHING_ARRANGED = Arrangement()


@dataclass(frozen=True)
class Completed(Derived):
    geometry: "Geometry | None" = None


def is_arranged(project: Project) -> bool:
    """Whether anything in it takes its place or its size from the hull."""
    return (
        any(section.is_tied for section in project.sections)
        or any(member.form for member in project.members)
        or any(tank.built_in for tank in project.tanks)
        or project.arrangement != _NOTHING_ARRANGED
    )


def completed(entered: Project) -> Completed:
    """The hull's modules are imported only for a boat that needs them, so that the others start sooner."""
    steps = [with_engines(entered)]
    if entered.hull.is_drawn:
        from .dimensions import with_dimensions

        steps.append(with_dimensions(steps[-1].project))

    geometry = None
    if is_arranged(entered):
        from ..geometry.source import geometry_of

        try:
            geometry = geometry_of(steps[-1].project)
        except InputError as error:
            waiting = Gap(BOAT, _("Whole boat"), N_("Section"), str(error))
            steps.append(Derived(steps[-1].project, findings=Findings(gaps=[waiting])))
    steps.append(with_enclosure(steps[-1].project, geometry))

    findings = Findings()
    findings.include(*(step.findings for step in steps))
    values = {key: value for step in steps for key, value in step.values.items()}
    return Completed(steps[-1].project, values, findings, geometry)
