"""The boat in the water: hull, hydrostatics, loading, stability and power. Each is made when first asked for."""

import numpy as np

from ..errors import InputError
from ..estimate.weight import Weight, loads_of
from ..geometry.deck_cover import WHOLE, decked_breadth_m
from ..hull.floating import level_draught
from ..hull.hydrostatics import Hydrostatics, water_table
from ..hull.lines import Lines
from ..hull.loading import Conditions, masses_of
from ..hull.power import Power
from ..hull.resistance import Resistance, form_table, suggested
from ..hull.source import lines_of, misfits
from ..hull.stability import Aboard, Judge, cross_curves, levers_table, limits_table
from ..hull.tanks import tanks_table
from ..i18n import N_, _
from ..memo import lazy, remembered
from ..model.hull import Criteria, Deck, Hull, Liquid, ResistanceMethod, Stability
from ..model.particulars import Service
from ..model.project import BOAT, Project
from ..model.weights import WeightGroup
from ..structure.layout import Layout
from ..trace.checks import Checks, Findings, Gap, Notice, Verdict
from ..trace.table import Table
from .flooding import Flooding, flooding_of
from .wind import WINDAGE_FIELDS, check_windage, with_windage

_GREATEST_CREW_KG = 6 * 75
_SPEED_ALLOWANCE = 1.05  # no estimate of resistance is closer than this


def _persons_kg(project: Project) -> float:
    return sum(item.total_kg for item in project.weights if item.group is WeightGroup.PERSONS)


def _who_is_aboard(project: Project) -> Aboard:
    """The weight list does not tell crew from passengers, so more than a small boat's crew are taken as passengers."""
    by_service = project.particulars.service in (Service.PASSENGER, Service.CAR_FERRY)
    if by_service or project.stability.crowd_kg or _persons_kg(project) > _GREATEST_CREW_KG:
        return Aboard.PASSENGERS
    return Aboard.CREW if _persons_kg(project) else Aboard.NOBODY


def _check_crowd(project: Project) -> Findings:
    """One that is too small would flatter the heel, so it withholds the verdict."""
    crowd, persons = project.stability.crowd_kg, _persons_kg(project)
    if crowd is None or persons - _GREATEST_CREW_KG <= crowd <= persons:
        return Findings()
    text = _("The crowd is typed as {crowd:.0f} kg, but the weight list has {persons:.0f} kg of persons. Correct one.")
    text = text.format(crowd=crowd, persons=persons)
    gaps = [Gap(BOAT, _("Whole boat"), N_("Crowd"), text)] if crowd < persons else []
    return Findings(gaps=gaps, notices=[Notice(text)])


def is_open(project: Project) -> bool:
    """As it is called, or else as its sections are drawn. `Afloat.flooding` has what really closes."""
    if project.stability.deck:
        return project.stability.deck is Deck.OPEN
    breadths_m = (decked_breadth_m(section, project.particulars.twin_hull) for section in project.sections)
    return min(breadths_m, default=0) < WHOLE


def _overpowered(power: Power, rating_kw: float) -> str:
    reached_kn = power.full_throttle_kn(rating_kw)
    if reached_kn is None:
        return _("At full throttle, {power:g} kW would give more.").format(power=rating_kw)
    text = _("At full throttle, {power:g} kW would give {speed:.1f} kn.")
    return text.format(power=rating_kw, speed=reached_kn)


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
        self.hydrostatics: Hydrostatics | None = None
        if self.lines:
            self.water, self.hydrostatics = _upright(self.lines, project.hull, inputs, project.particulars.draught_m)
        twin = project.particulars.twin_hull
        self.criteria = project.stability.criteria or (Criteria.HSC_MULTIHULL if twin else Criteria.IS_CODE)

    @lazy
    def loads(self) -> Table:
        return loads_of(self._weight)

    @lazy
    def masses(self) -> Table | None:
        """Of the conditions, without the time that their righting levers take."""
        project, lines = self._project, self.lines
        return masses_of(lines, project.stability, project.tanks, self.loads, self.water) if lines else None

    @lazy
    def flooding(self) -> Flooding | None:
        return flooding_of(self._project, self._layout, self.lines) if self.lines else None

    @lazy
    def windage(self) -> dict[str, float]:
        """By field. It is empty for a typed boat, whose houses have no shape, and for one that does not float."""
        geometry = self._layout.geometry
        if not (geometry and self.lines and self.masses and self.masses.size):
            return {}
        volume_m3 = float(self.masses["m"].values.min()) / 1000 / self._project.hull.water_t_m3
        if not 0 < volume_m3 < self.lines.boat.volume:
            return {}
        from ..geometry.windage import windage_of  # Shapely is slow to import

        draught_m = level_draught(self.lines.boat, volume_m3)
        windage = windage_of(geometry, self._layout.sections, self._project.weights, draught_m)
        return dict(zip(WINDAGE_FIELDS, windage, strict=True))

    @property
    def _feels_the_wind(self) -> bool:
        return self.criteria is not Criteria.IS_CODE

    @lazy
    def _settings(self) -> Stability:
        settings = self._project.stability
        return with_windage(settings, self.windage) if self._feels_the_wind else settings

    @lazy
    def conditions(self) -> Conditions | None:
        project = self._project
        if not (self.lines and self.masses and self.flooding):
            return None
        return Conditions(self.lines, project.tanks, self.masses, self.water, self.flooding.points)

    def _judge(self, conditions: Conditions) -> Judge:
        return Judge(conditions, self._settings, self.criteria, _who_is_aboard(self._project))

    @lazy
    def stability(self) -> Findings:
        project = self._project
        if not (self.conditions and self.flooding):
            return Findings(gaps=[Gap(BOAT, _("Whole boat"), N_("Hull"), self.why_not)])
        found = Findings([self.loads])
        found.include(_check_crowd(project), self.flooding.findings)
        if self._feels_the_wind:
            found.gaps += check_windage(self._settings, self.windage)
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
    def restrictions(self) -> list[str]:
        """The structure is sized for the top speed, whatever the engine or the timetable would give."""
        top_kn, service_kn = self._project.particulars.speed_kn, self._project.powering.speed_kn
        if not top_kn:
            return []
        reasons = []
        rating_kw = max(self._project.powering.engine_kw or 0, self._project.particulars.outboard_kw or 0)
        if rating_kw and self.power and self.power.drives_beyond(_SPEED_ALLOWANCE * top_kn, rating_kw):
            reasons.append(_overpowered(self.power, rating_kw))
        if service_kn and service_kn > top_kn:
            reasons.append(_("The service speed is given as {speed:g} kn.").format(speed=service_kn))
        limit = _("Operating restriction: at most {top:g} kn, the design speed.").format(top=top_kn)
        return [" ".join([limit, *reasons])] if reasons else []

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
