"""The whole boat: each laminate and profile in turn takes the best of all its choices, until none can improve."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..analysis.bound import bound_laminates
from ..analysis.levers import evenly_spaced, movable_longitudinals
from ..analysis.pipeline import analyse
from ..analysis.results import Results, workings_of
from ..errors import InputError
from ..i18n import _
from ..laminate.tolerances import fails
from ..model.editing import edited
from ..model.laminates import Ply
from ..model.materials import Core
from ..model.project import Project
from ..model.record import Path
from ..model.search import Objective
from ..trace.checks import Verdict
from .blocks import Block, Choices, ProfileBlock
from .samples import thick_enough_on_plywood
from .screen import TIE, Screen, open_gaps, with_limits
from .stock import core_choices, generated_skins, parts_of

_MOST_ROUNDS, _MOST_REFUSALS, _REPAIR_SAMPLE = 20, 10, 1500
_WORST_COUNTED = 10  # a utilisation beyond this is no guide to which choice is nearer


class Part(NamedTuple):
    is_laminate: bool
    row: int


class Build(NamedTuple):
    """What a laminate keeps, whatever its new lay-up."""

    resin: str
    core_layers: int
    plywood: tuple[Ply, ...]  # such a core is there for more than its strength


class Score(NamedTuple):
    excess: float  # of all the utilisations over their limits
    objective: float

    def beats(self, other: "Score") -> bool:
        if abs(self.excess - other.excess) > 1e-7:
            return self.excess < other.excess
        return self.objective < other.objective * (1 - TIE)


@dataclass(frozen=True)
class Proposal:
    """`after` is an ordinary analysis of the design proposed."""

    before: Results
    after: Results
    proven: bool  # the best of the whole space, and not only the best found
    candidates: int

    @property
    def left_alone(self) -> list[str]:
        """Why tests or gaugings kept some laminates out of the search."""
        return list(bound_laminates(workings_of(self.before)).values())

    @property
    def has_margin(self) -> bool:
        return not _excess(self.after)

    @property
    def passes(self) -> bool:
        return workings_of(self.after).checks.verdict is Verdict.PASS


def objective_of(results: Results, objective: Objective) -> float:
    if objective is Objective.MASS:
        return results.mass_kg
    workings, labour = workings_of(results), results.project.search.labour_per_ply
    plies, areas = workings.boat.stock.plies, workings.cost.areas.values
    hours = np.bincount(plies.laminate_row, plies.is_fabric, len(areas)) @ areas
    return math.inf if results.cost is None else results.cost + labour * float(hours)


def _excess(results: Results) -> float:
    workings = workings_of(results)
    over = (
        np.nan_to_num(one.utilisation[~one.untested], nan=_WORST_COUNTED).clip(max=_WORST_COUNTED) - limit
        for _rules, one, limit in with_limits(workings, results.project.search.margin_pct, displacement=False)
    )
    return _WORST_COUNTED * len(open_gaps(workings)) + sum(float(own.clip(min=0).sum()) for own in over)


def _is_overweight(results: Results) -> bool:
    return any(map(fails, workings_of(results).weight.findings.requirements))


class _Search:
    def __init__(self, project: Project, progress: Callable[[float], None]) -> None:
        self._start, self._progress, self._steps = project, progress, 0
        self._choices: dict[Build, Choices | None] = {}
        self.best, self.objective = analyse(project), project.search.objective
        self.sizes: dict[Part, int] = {}
        self.exhaustive = True  # until a candidate that passed its screen fails its confirmation
        workings = workings_of(self.best)
        locked = {*project.search.locked, *bound_laminates(workings)}
        stock, profiles = workings.boat.stock, workings.boat.profiles
        self._is_on_plywood = stock.plywood_core
        in_use = {one.profile for one in (*workings.boat.layout.elements.records, *workings.boat.cross_members)}
        in_use.update(workings.boat.layout.bed_profiles)
        self._profiles = [
            Part(False, row)
            for row, one in enumerate(project.profiles)
            if one.id in in_use and one.id not in locked and profiles.usable[row] and not profiles.metal[row]
        ]
        laminates = [
            Part(True, row)
            for row, one in enumerate(project.laminates)
            if one.id not in locked and stock.usable[row] and workings.cost.areas.values[row] > 0
        ]
        self._platings = [part for part in laminates if part.row not in profiles.plating_row]
        self.parts = [*self._platings, *self._profiles, *(part for part in laminates if part not in self._platings)]

    def _pulse(self) -> None:
        """How many rounds it will take is not known, so the bar only ever nears its end."""
        self._progress(1 - 0.5 ** (self._steps / max(1.5 * len(self.parts), 1)))

    def _score(self, results: Results) -> Score:
        return Score(_excess(results), objective_of(results, self.objective))

    def _blocks(self, project: Project, part: Part) -> Sequence[Block]:
        if not part.is_laminate:
            first = self._start.profiles[part.row]
            return [ProfileBlock(project, part.row, (min(3 * first.height_mm, 1500), min(3 * first.crown_mm, 500)))]
        laminate = self._start.laminates[part.row]
        core = tuple(ply for kind, run in parts_of(laminate, project) if kind is Core for ply in run)
        build = Build(laminate.resin, len(core), core if self._is_on_plywood[part.row] else ())
        if build not in self._choices:
            self._choices[build] = self._choices_for(project, build)
        choices = self._choices[build]
        return choices.blocks(project, part.row) if choices else []

    def _choices_for(self, project: Project, build: Build) -> Choices | None:
        search = project.search
        skins = generated_skins(project, search.most_skin_plies if build.core_layers else search.most_plies)
        cores = core_choices(project, build.core_layers)
        if build.plywood:
            skins, cores = thick_enough_on_plywood(project, build.resin, skins), [build.plywood]
        if not skins or (build.core_layers and not cores):
            return None
        return Choices.of(project, build.resin, skins, cores, self._pulse)

    def _screens(self, now: Results, part: Part, with_stiffeners: bool = True) -> list[Screen]:
        blocks, gaps = self._blocks(now.project, part), open_gaps(workings_of(now))
        self.sizes[part] = sum(block.size for block in blocks)
        keep_weight = self.objective is Objective.COST and not _is_overweight(now)
        return [Screen(block, keep_weight, with_stiffeners) for block in blocks if open_gaps(block.workings) <= gaps]

    def _least(self, screens: list[Screen], bound: float, refused: dict[Screen, set[int]]) -> tuple[Screen, int] | None:
        found: list[tuple[Screen, int]] = []
        for screen in screens:
            least, own = screen.best(self.objective, bound, refused.get(screen, ()), self._pulse)
            found = (found if least >= bound * (1 - TIE) else []) + [(screen, candidate) for candidate in own]
            bound = least
        return min(found, key=lambda entry: entry[0].block.preference(entry[1]), default=None)

    def improved(self, now: Results, part: Part) -> Results:
        """With the best choice for this part that passes all that the part affects, if that is any better."""
        self._steps += 1
        screens, score = self._screens(now, part), self._score(now)
        refused: dict[Screen, set[int]] = defaultdict(set)
        for _attempt in range(_MOST_REFUSALS):
            if not (found := self._least(screens, math.inf if score.excess else score.objective, refused)):
                return now
            confirmed = analyse(found[0].block.applied(found[1]))
            if (new := self._score(confirmed)).beats(score):
                return confirmed
            if new.excess <= score.excess + 1e-7:
                return now
            refused[found[0]].add(found[1])
        self.exhaustive = False
        return now

    def _adopt(self, tried: Results) -> None:
        if self._score(tried).beats(self._score(self.best)) and _is_overweight(tried) <= _is_overweight(self.best):
            self.best = tried

    def _refit_profiles(self) -> None:
        """Stiffeners sized to the limit forbid any thinner plating under them, unless both change together."""
        for part in self._platings if self._profiles else ():
            bound = self._score(self.best).objective * (1 - 10 * TIE)
            if found := self._least(self._screens(self.best, part, with_stiffeners=False), bound, {}):
                tried = analyse(found[0].block.applied(found[1]))
                for profile in self._profiles:
                    tried = self.improved(tried, profile)
                self._adopt(tried)

    def repaired(self, now: Results, part: Part) -> Results:
        """Where no choice for one part passes by itself: the nearest to passing of a sample."""
        best = now
        for screen in self._screens(now, part):
            self._pulse()
            sample = np.unique(np.random.default_rng(0).integers(screen.block.size, size=_REPAIR_SAMPLE))
            limits, scores = (
                np.array([one.limit for one in screen.conditions])[:, None],
                list[tuple[float, float, int]](),
            )
            for own, batch in screen.in_batches(sample, screen.whole_effort):
                used = np.nan_to_num(screen.utilisations(batch), nan=_WORST_COUNTED).clip(max=_WORST_COUNTED)
                excess = (used - limits).clip(min=0).sum(axis=0).round(2)
                scores += zip(
                    excess.tolist(), screen.objective(Objective.MASS, own, batch).tolist(), own.tolist(), strict=True
                )
            tried = analyse(screen.block.applied(min(scores)[2]))
            best = tried if _excess(tried) < 0.98 * _excess(best) else best
        return best

    def _other_longitudinals(self) -> Iterator[tuple[Project, str | None]]:
        """One more or one fewer, on all the strakes of one zone and laminate, since they share its thickness."""
        groups = {(one.zone, one.material) for section in self._start.sections for one in section.strakes}
        for zone, material in sorted(groups, key=str):
            for step in (-1, 1):
                project, changes = self.best.project, dict[Path, object]()
                for index, section in enumerate(project.sections):
                    for strake in (one for one in section.strakes if (one.zone, one.material) == (zone, material)):
                        count = len(movable_longitudinals(section, strake)) + step
                        if count >= 0 and section.id not in project.search.locked:
                            section = edited(section, {("longitudinals",): evenly_spaced(section, strake, count)})
                            changes["sections", index] = section
                if changes:
                    yield edited(project, changes), material

    def _vary_longitudinals(self) -> None:
        for project, material in self._other_longitudinals():
            tried = analyse(project)
            own = [part for part in self.parts if part.is_laminate and project.laminates[part.row].id == material]
            for part in (*own, *self._profiles, *own):
                tried = self.improved(tried, part)
            self._adopt(tried)

    def descend(self) -> None:
        settled: set[Part] = set()
        for _round in range(_MOST_ROUNDS):
            start = self.best
            for part in (part for part in self.parts if part not in settled):
                before, self.best = self.best, self.improved(self.best, part)
                settled = (settled if self.best is before else set()) | {part}
            if self.best is start and workings_of(start).checks.tally(Verdict.FAIL) and _excess(start):
                tried = [self.repaired(start, part) for part in self.parts]
                self.best, settled = min([start, *tried], key=_excess), set()
            for joint_move in (self._refit_profiles, self._vary_longitudinals)[
                : 1 + self._start.search.vary_longitudinals
            ]:
                if self.best is start:
                    joint_move()
                    settled = set()
            if self.best is start:
                return
        self.exhaustive = False


@np.errstate(all="ignore")
def optimise(project: Project, progress: Callable[[float], None] = lambda _share: None) -> Proposal:
    """Raises InputError where the question cannot be put. `progress` may raise to stop it."""
    search = _Search(project, progress)
    before, cost = search.best, search.objective is Objective.COST
    if cost and before.cost is None:
        names = ", ".join(workings_of(before).cost.unpriced)
        raise InputError(
            _("The cost cannot be lowered while prices are missing. Enter them for: {names}.").format(names=names)
        )
    search.descend()
    if cost and _is_overweight(search.best):  # first make it light enough, and then as cheap as that allows
        for search.objective in (Objective.MASS, Objective.COST):
            search.descend()
    if workings_of(before).checks.verdict is Verdict.PASS and not _excess(before):
        # A start that passes is never given up for anything worse.
        worse = objective_of(search.best, project.search.objective) > objective_of(before, project.search.objective)
        search.best = before if worse or _is_overweight(search.best) else search.best
    proven = search.exhaustive and len(search.parts) == 1 and not project.search.vary_longitudinals
    return Proposal(before, search.best, proven and not _excess(search.best), sum(search.sizes.values()))
