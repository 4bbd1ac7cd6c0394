"""The boat in the water: hull, hydrostatics, loading, stability and power. Each is made when first asked for."""

import numpy as np

from ..errors import InputError
from ..estimate.weight import Weight, loads_of
from ..hull.floating import level_draught
from ..hull.hydrostatics import Hydrostatics, water_table
from ..hull.lines import Lines
from ..hull.loading import Conditions, masses_of
from ..hull.power import Power
from ..hull.resistance import Resistance, form_table, suggested
from ..hull.source import lines_of, misfits
from ..hull.stability import Judge, cross_curves, levers_table, limits_table
from ..hull.tanks import tanks_table
from ..i18n import N_, _
from ..memo import lazy, remembered
from ..model.hull import Criteria, Deck, Hull, Liquid, ResistanceMethod
from ..model.particulars import Service
from ..model.project import BOAT, Project
from ..model.structure import Zone
from ..structure.layout import Layout
from ..trace.checks import Checks, Findings, Gap, Notice, Verdict
from ..trace.table import Table


def is_open(project: Project) -> bool:
    if project.stability.deck:
        return project.stability.deck is Deck.OPEN
    return not project.sections or not all(section.heights(Zone.WEATHER_DECK) for section in project.sections)


@remembered
def _upright(lines: Lines, hull: Hull, inputs: Table, draught: float | None) -> tuple[Table, Hydrostatics]:
    water = water_table(hull, lines, inputs)
    return water, Hydrostatics(lines, water, draught)


@remembered
def _cross_curves(lines: Lines, hydrostatics: Hydrostatics, water: Table) -> Table:
    return cross_curves(lines, hydrostatics.draughts[:-1], water)


class Afloat:
    """With no hull, `why_not` says what it waits for, and all else is empty."""

    def __init__(self, project: Project, inputs: Table, weight: Weight, layout: Layout) -> None:
        self._project, self._weight, self._layout = project, weight, layout
        found = lines_of(project.hull, project.particulars)
        self.lines: Lines | None = None if isinstance(found, str) else found
        self.why_not = found if isinstance(found, str) else ""
        self.is_open, self.has_openings = is_open(project), bool(project.stability.openings)
        self.hydrostatics: Hydrostatics | None = None
        if self.lines:
            self.water, self.hydrostatics = _upright(self.lines, project.hull, inputs, project.particulars.draught_m)
        twin = project.particulars.twin_hull
        self.criteria = project.stability.criteria or (Criteria.HSC_MULTIHULL if twin else Criteria.IS_CODE)

    @lazy
    def conditions(self) -> Conditions | None:
        project = self._project
        if not self.lines:
            return None
        return Conditions(
            self.lines, project.stability, project.tanks, loads_of(self._weight), self.water, self.is_open
        )

    @lazy
    def masses(self) -> Table | None:
        """Of the conditions, without the time that their righting levers take."""
        project, lines = self._project, self.lines
        return masses_of(lines, project.stability, project.tanks, loads_of(self._weight), self.water) if lines else None

    def _judge(self, conditions: Conditions) -> Judge:
        passengers = self._project.particulars.service in (Service.PASSENGER, Service.CAR_FERRY)
        return Judge(conditions, self._project.stability, self.criteria, passengers)

    @lazy
    def stability(self) -> Findings:
        project, found = self._project, Findings()
        if not self.conditions:
            return Findings(gaps=[Gap(BOAT, _("Whole boat"), N_("Hull"), self.why_not)])
        found.include(self.conditions.findings, self._judge(self.conditions).findings(self.conditions.curves))
        weighed = self._weight.is_whole and all(
            gap.item not in ("Weight", "Section") for gap in self._layout.findings.gaps
        )
        for is_sound, item, reason in (
            (weighed, N_("Weight"), _("The structure's weight is incomplete: see its checks for what is missing.")),
            (project.weights, N_("Weight"), _("Fill in the weight list: engines, outfit, persons and cargo.")),
            (project.stability.conditions, N_("Loading"), _("Add a loading condition.")),
        ):
            found.gaps += [] if is_sound else [Gap(BOAT, _("Whole boat"), item, reason)]
        return found

    @lazy
    def checks(self) -> Checks:
        return Checks([(self.criteria.value, self.stability)])

    @lazy
    def limits(self) -> Table | None:
        return limits_table(self._judge(self.conditions)) if self.conditions else None

    @lazy
    def cross_curves(self) -> Table | None:
        return _cross_curves(self.lines, self.hydrostatics, self.water) if self.lines and self.hydrostatics else None

    @lazy
    def _driven(self) -> tuple[Power | str, ResistanceMethod | None]:
        project, lines, loaded = self._project, self.lines, self._weight.boat
        settings, particulars = project.powering, project.particulars
        if not lines:
            return self.why_not, None
        if not (speed := settings.speed_kn or particulars.speed_kn):
            return _("Enter the top speed in the particulars."), None
        mass, x, z = map(loaded.value, ("m", "x", "z"))
        if settings.condition and self.conditions:
            table = self.conditions.table
            mass, x, z = (table.value(one, table.owners.index(settings.condition)) for one in ("m", "LCG", "VCG"))
        volume = mass / 1000 / project.hull.water_t_m3
        if not 1e-4 * lines.boat.volume < volume < 0.999 * lines.boat.volume:
            return _("It does not float at this weight.") if volume else _("Nothing has any weight yet."), None
        form = form_table(lines, level_draught(lines.boat, volume), self.water)
        fitting = suggested(form, speed, bool(settings.residuary))
        try:
            resistance = Resistance(settings.method or fitting, settings, lines, form, np.array([x, 0, z]))
        except InputError as error:
            return str(error), fitting
        fuel = tanks_table(project.tanks)["v"].values[[tank.liquid is Liquid.FUEL for tank in project.tanks]].sum()
        power = Power(resistance, settings, speed, settings.engine_kw or particulars.outboard_kw, float(fuel))
        power.findings.tables.insert(0, form)
        return power, fitting

    @property
    def power(self) -> Power | None:
        return None if isinstance(self._driven[0], str) else self._driven[0]

    @property
    def why_no_power(self) -> str:
        return self._driven[0] if isinstance(self._driven[0], str) else ""

    @property
    def fitting_method(self) -> ResistanceMethod | None:
        return self._driven[1]

    @lazy
    def sweep(self) -> Table | None:
        return self.power.spacing_sweep() if self.power else None

    @lazy
    def misfits(self) -> list[str]:
        return misfits(self.lines, self._project.hull, self._project.particulars) if self.lines else []

    @lazy
    def notices(self) -> list[Notice]:
        failed = (gap for gap in self.stability.gaps if gap.verdict is Verdict.FAIL)
        sinking = [Notice(f"{gap.member}: {gap.reason}", gap.owner) for gap in failed]
        driven = self.power.findings.notices if self.power else []
        return [*map(Notice, self.misfits), *sinking, *self.stability.notices, *driven]

    @lazy
    def tables(self) -> list[Table]:
        if not (self.hydrostatics and self.conditions):
            return []
        upright = (self.water, self.hydrostatics.table, self.hydrostatics.sections)
        curves = (self.limits, levers_table(self.conditions), self.cross_curves)
        driven = (*self.power.findings.tables, self.sweep) if self.power else ()
        return [table for table in (*upright, *self.stability.tables, *curves, *driven) if table]
