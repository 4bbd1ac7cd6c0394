"""The hull girder at sea: still water, a design wave, and direct wave loads. Each is made when first asked for."""

from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..estimate.takeoff import TakeOff
from ..hull.floating import Floating, floating
from ..hull.form import GRAVITY
from ..hull.hydrostatics import waterline_of
from ..hull.lines import Lines
from ..hull.resistance import KNOT
from ..i18n import _
from ..memo import lazy
from ..model.project import Project
from ..model.sea import MeshTrial, SeaState, Solution, WaveShape
from ..model.weights import WeightGroup
from ..rules.interface import Envelope, SeaLoads
from ..structure.girder import Girder
from ..structure.layout import Layout
from ..trace.column import Floats
from ..waves import SOLVER_REVISION, balance, spectra
from ..waves.panels import Panels, panels_of
from ..waves.response import Response, Rolling, in_balance, response_of
from .afloat import Afloat
from .weight_curve import loads_of

_SAME = 0.005  # inputs that agree this closely need no new solve
_FULL_ENOUGH = 0.9  # of the displacement: a lighter weight list is taken as unfinished
_CARRIED = {WeightGroup.PERSONS: "p", WeightGroup.PAYLOAD: "c", WeightGroup.LIQUIDS: "f"}


class Position(NamedTuple):
    lines: Lines
    state: Floating
    length: float
    breadth: float  # of the waterlines together
    draught: float
    volume: float


class Storm(NamedTuple):
    """One sea state at one heading, with its statistics at each cut."""

    state: SeaState
    heading: float
    moment: spectra.Statistics
    shear: spectra.Statistics
    omega: Floats
    spectrum: Floats  # of the moment, at its worst cut


class AtSea:
    """Direct loads are for the loaded weight. `why_not` says what keeps the boat from floating."""

    def __init__(self, project: Project, afloat: Afloat, take_off: TakeOff, layout: Layout, girder: Girder) -> None:
        self.settings, self._project, self._afloat, self._girder = project.sea, project, afloat, girder
        self._take_off, self._layout, self.density = take_off, layout, 1000 * project.hull.water_t_m3
        self.speed = KNOT * (
            project.particulars.speed_kn or 0 if project.sea.speed_kn is None else project.sea.speed_kn
        )
        self.loads = loads_of(project, take_off, layout, {}, 0)
        self.why_not = afloat.why_not or _("It does not float upright at this weight. Check the weight list.")

    @lazy
    def position(self) -> Position | None:
        lines, masses = (
            self._afloat.lines,
            np.array([(one.mass, one.mass * one.x, 0, one.mass * one.z) for one in self.loads]),
        )
        mass, *moments = masses.reshape(-1, 4).sum(axis=0)
        if not (lines and 1e-3 < mass / self.density / lines.bare.volume < 0.99):
            return None
        state = floating(lines.bare, mass / self.density, np.array(moments) / mass, np.zeros(1))
        draught = state.draught_at((lines.hull.low[0] + lines.hull.high[0]) / 2)
        aft, fore, breadth = waterline_of(lines, draught)
        is_upright = state.settled[0] and abs(state.trim[0]) < 0.3 and fore > aft
        return (
            Position(lines, state, fore - aft, lines.hulls * breadth, draught, mass / self.density)
            if is_upright
            else None
        )

    @lazy
    def still(self) -> balance.Balance | None:
        return (
            balance.balanced(balance.bonjean_of(self.position.lines), self.loads, self.density)
            if self.position
            else None
        )

    @property
    def wave_height(self) -> float:
        typed = self.settings.wave_height_m
        return typed if typed is not None else self.position.length / 20 if self.position else 0

    @lazy
    def on_waves(self) -> list[balance.Balance | None]:
        """With the crest amidships, and then the trough."""
        if not (self.position and self.still):
            return [None, None]
        lines, length, settings = self.position.lines, self.position.length, self.settings
        bonjean, middle = balance.bonjean_of(lines), waterline_of(lines, self.position.draught)[0] + length / 2
        trochoid, decay = settings.wave_shape is WaveShape.TROCHOID, length if settings.decays else None
        profiles = (
            balance.wave_profile(bonjean.x, middle + by, length, self.wave_height, trochoid) for by in (0, length / 2)
        )
        return [balance.on_a_wave(bonjean, self.loads, self.density, self.still, one, decay) for one in profiles]

    @lazy
    def still_envelope(self) -> Envelope | None:
        """Over every loading condition. None until the weights are those of a whole boat."""
        masses, project = self._afloat.masses, self._project
        design = 1000 * (project.particulars.displacement_t or 0)
        if not (
            self.position and self.still and masses and self.position.volume * self.density >= _FULL_ENOUGH * design
        ):
            return None
        found = [self.still]
        for row in range(masses.size):
            shares = {group: masses.value(symbol, row) / 100 for group, symbol in _CARRIED.items()}
            loads = loads_of(project, self._take_off, self._layout, shares, masses.value("w", row) / 100)
            found += filter(None, [balance.balanced(balance.bonjean_of(self.position.lines), loads, self.density)])
        moments, shears = np.array([one.moment for one in found]), np.array([one.shear for one in found])
        return Envelope(
            self.still.x, moments.max(axis=0, initial=0), (-moments).max(axis=0, initial=0), abs(shears).max(axis=0)
        )

    @lazy
    def inputs(self) -> list[float]:
        """What the panels' pressures depend on, each scaled so that a like share matters alike."""
        if not (own := self.position):
            return []
        wet = own.lines.bare.below(own.state.normals, own.state.level)
        sizes = [wet.volume[0], wet.area[0], wet.wetted[0], *np.diag(wet.inertia[0])[:2], own.draught, self.density]
        places = [
            wet.centre[0, 0] / own.length,
            wet.flotation[0, 0] / own.length,
            own.state.trim[0] * own.length / own.draught / 4,
        ]
        return [
            *np.log(np.maximum(sizes, 1e-9)).tolist(),
            *map(float, places),
            self.speed / float(np.sqrt(GRAVITY * own.length)) * 10,
        ]

    def is_current(self, saved: Solution | MeshTrial) -> bool:
        """Whether today's solver made it, for the boat as it now floats and moves."""
        if saved.solver_revision != SOLVER_REVISION:
            return False
        return len(saved.inputs) == len(self.inputs) > 0 and np.allclose(saved.inputs, self.inputs, 0, _SAME)

    @property
    def trials(self) -> list[MeshTrial]:
        """Those of the mesh study that still hold."""
        return [trial for trial in self.settings.study if self.is_current(trial)]

    @property
    def solution(self) -> Solution | None:
        """Only one that still holds."""
        for saved in self.settings.solutions:
            has_every_heading = set(self.settings.headings) <= set(saved.headings_deg)
            if has_every_heading and self.is_current(saved):
                return saved
        return None

    @property
    def is_stale(self) -> bool:
        return bool(self.settings.solutions) and not self.solution

    @property
    def is_from_another_solver(self) -> bool:
        return any(saved.solver_revision != SOLVER_REVISION for saved in self.settings.solutions)

    def response_to(self, solution: Solution) -> Response:
        assert self.position
        (state, boat), cuts = (self.position.state, self.position.lines.bare), np.array(solution.cuts_m)
        cos, sin, level = np.cos(state.trim[0]), np.sin(state.trim[0]), state.level[0]
        turned = [
            balance.Load(
                one.mass, *(x * cos + one.z * sin for x in one[1:4]), one.z * cos - one.x * sin - level, one.like_a_hull
            )  # type: ignore[call-arg]
            for one in self.loads
        ]
        masses = in_balance(
            balance.binned(turned, np.linspace(cuts[0], cuts[-1], 3 * len(cuts) - 2)), solution, self.density
        )
        rolling = Rolling(self.settings.gyration_pct / 50 * boat.high[1], self.settings.damping_pct / 100, state.gm[0])
        axis = 0 if self.midship is None else self._girder.sections.value("z_NA", self.midship) - self.position.draught
        return response_of(solution, masses, rolling, self.speed, axis)

    @lazy
    def midship(self) -> int | None:
        """The row of the sound section that lies nearest amidships."""
        middle = (self._project.particulars.length_m or 0) / 2
        rows = np.flatnonzero(self._girder.sound).tolist()
        return min(rows, key=lambda row: abs(self._layout.sections[row].x_m - middle), default=None)

    @lazy
    def response(self) -> Response | None:
        return self.response_to(self.solution) if self.solution else None

    @lazy
    def storms(self) -> list[Storm]:
        solution, response, settings, found = self.solution, self.response, self.settings, []
        for state in settings.states if solution and response else ():
            assert solution and response
            known = np.array(solution.frequencies)
            omega = np.geomspace(min(0.4 * spectra.peak_frequency(state), known[0]), known[-1], 400)
            # Below the lowest frequency that was solved, loads fall away as its square.
            density = spectra.density_of(state, omega) * np.minimum(omega / known[0], 1) ** 4
            blend = np.array([np.interp(omega, known, unit) for unit in np.eye(len(known))])
            for heading in settings.headings:
                at, met = solution.headings_deg.index(heading), spectra.encounter(omega, self.speed, heading)
                both = [(abs(own[at]).T @ blend) ** 2 * density for own in (response.moment, response.shear)]
                moment, shear = (
                    spectra.statistics_of(omega, own, met, settings.hours, settings.extreme) for own in both
                )
                found.append(Storm(state, heading, moment, shear, omega, both[0][moment.extreme.argmax()]))
        return found

    @lazy
    def direct_envelope(self) -> Envelope | None:
        if not (self.solution and self.storms):
            return None
        moment, shear = (
            np.max([getattr(one, name).extreme for one in self.storms], axis=0) for name in ("moment", "shear")
        )
        return Envelope(np.array(self.solution.cuts_m), moment, moment, shear)

    @lazy
    def for_rules(self) -> SeaLoads:
        return SeaLoads(self.settings, self.still_envelope, self.direct_envelope, self.is_stale)

    def estimate(self, omega: Floats, heading: float) -> Floats:
        own = self.position
        assert own
        block = own.volume / (own.length * own.breadth * own.draught)
        return spectra.estimated_moment(
            omega, heading, own.length, own.breadth, own.draught, block, self.speed, self.density
        )

    def check_solvable(self) -> Position:
        """Raises InputError."""
        if not self.position:
            raise InputError(self.why_not)
        if not (self.settings.states and self.settings.courses):
            raise InputError(_("Add a sea state and a heading: sea.states and sea.courses."))
        return self.position

    def panels(self, count: int) -> Panels:
        own = self.check_solvable()
        return panels_of(own.lines, own.state.level[0], own.state.trim[0], count)
