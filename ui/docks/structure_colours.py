"""The colour of each solid in the 3D structure, and the legend that explains it."""

from collections.abc import Sequence
from itertools import cycle
from typing import NamedTuple

from frpdesk import Project
from frpdesk.analysis.grades import Grade, Grades
from frpdesk.i18n import N_, _
from frpdesk.model.fields import Choice
from frpdesk.model.structure import Zone
from frpdesk.structure.solid import Solid
from frpdesk.trace.checks import Verdict

from .. import theme

# Surfaces are shaded, so these are lighter than the theme's colours for text, and serve both looks.
_LIGHTLY_USED, _HALF_USED, _WELL_USED = "#DCEBE6", "#A5D6BE", "#5DB98E"
_NEAR_THE_LIMIT, _FAILING, _UNCHECKED = "#F4BC4A", "#EE5546", "#BFA5E0"
_NOT_STRUCTURE, _GLASS = "#AEB7C2", "#5C7D9B"
_LIGHT_USE, _HALF_USE = 0.4, 0.7
_KINDS = (
    *("#6FA8DC", "#F2A65A", "#63C2AE", "#B796DB", "#E88A9E", "#C3CF6A"),
    *("#EBD9A8", "#4B7FB8", "#C08457", "#A8DDE8", "#7F9A62", "#D9B8CF"),
)


class Colouring(Choice):
    UTILISATION = "utilisation", N_("Utilisation")
    LAY_UP = "lay_up", N_("Lay-up")
    ZONE = "zone", N_("Zone")


class Swatch(NamedTuple):
    colour: str
    text: str


class Paintwork(NamedTuple):
    swatches: list[Swatch]  # one for each solid
    legend: list[Swatch]


def paintwork(solids: Sequence[Solid], colouring: Colouring, project: Project, grades: Grades) -> Paintwork:
    structure = [solid for solid in solids if solid.zone]
    if colouring is Colouring.UTILISATION:
        scale = _UtilisationScale()
        chosen = {solid: scale.swatch(grades.at(solid.owner, solid.place)) for solid in structure}
        legend = [*scale.bands, *{scale.unchecked, scale.no_check}.intersection(chosen.values())]
        legend[len(scale.bands) :] = sorted(legend[len(scale.bands) :])
    else:
        names = _lay_up_names(project) if colouring is Colouring.LAY_UP else {zone: _(zone.label) for zone in Zone}
        kinds = {solid: _kind(solid, colouring) for solid in structure}
        present = set(kinds.values())
        used = [kind for kind in names if kind in present]
        by_kind = {kind: Swatch(colour, names[kind]) for kind, colour in zip(used, cycle(_KINDS), strict=False)}
        if None in present:
            by_kind[None] = Swatch(_UNCHECKED, _("not chosen"))
        chosen = {solid: by_kind[kind] for solid, kind in kinds.items()}
        legend = list(by_kind.values())
    other, glass = Swatch(_NOT_STRUCTURE, ""), Swatch(_GLASS, "")
    return Paintwork([chosen.get(solid, glass if solid.is_glass else other) for solid in solids], legend)


def _kind(solid: Solid, colouring: Colouring) -> str | None:
    if colouring is Colouring.ZONE:
        return solid.zone
    return solid.profile if solid.is_framing else solid.material


def _lay_up_names(project: Project) -> dict[str | None, str]:
    return {record.id: record.name for record in (*project.laminates, *project.materials.metals, *project.profiles)}


class _UtilisationScale:
    def __init__(self) -> None:
        colours = (_LIGHTLY_USED, _HALF_USED, _WELL_USED, _NEAR_THE_LIMIT)
        self._limits = (_LIGHT_USE, _HALF_USE, theme.NEAR_THE_LIMIT, 1)
        self.bands = [Swatch(colour, f"≤ {limit:g}") for colour, limit in zip(colours, self._limits, strict=True)]
        self.bands.append(Swatch(_FAILING, "✗ " + _("fails")))
        self.unchecked = Swatch(_UNCHECKED, "? " + _("unchecked"))
        self.no_check = Swatch(_NOT_STRUCTURE, _("has no check"))

    def swatch(self, grade: Grade | None) -> Swatch:
        if grade is None:
            return self.no_check
        if grade.verdict is Verdict.FAIL:
            return self.bands[-1]
        if grade.utilisation is None:
            return self.unchecked
        return self.bands[sum(grade.utilisation > limit for limit in self._limits[:-1])]
