"""Judges a block's candidates by the boat's own checks."""

from collections.abc import Callable, Container, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..analysis.narrowing import narrowed_workings
from ..analysis.results import Workings
from ..laminate.tolerances import is_of_evidence
from ..model.search import Objective
from ..trace.arithmetic import utilisation
from ..trace.checks import PASSING_UTILISATION, CheckKey, Requirement, Verdict
from ..trace.column import Floats, Indices, Mask
from ..trace.replay import Batch, Getter, Replay
from ..trace.table import Topic, indices
from .blocks import Block
from .samples import COST, PLIES

_MOST_CELLS = 4_000_000  # in hand at once, which bounds the memory
_CHUNK, _PILOT = 65_536, 128
TIE = 1e-9  # of the objective


class Condition(NamedTuple):
    """One requirement, on the rows that the candidates affect."""

    rules: str
    item: str
    limit: float
    demand: Getter
    capacity: Getter
    effort: int

    def worst(self, batch: Batch) -> Floats:
        """A utilisation that is not a number stays so, and fails."""
        used = np.asarray(utilisation.function(self.demand(batch), self.capacity(batch)))
        return np.broadcast_to(used.max(axis=0), batch.count)


def with_limits(workings: Workings, margin_pct: float, displacement: bool) -> list[tuple[str, Requirement, float]]:
    """Every requirement, with its book. No margin is kept on the displacement, nor on what was tested or gauged."""
    weights = workings.weight.findings.requirements
    limited = []
    for rules, requirement in workings.checks.requirements:
        if requirement in weights and not displacement:
            continue
        keeps_margin = requirement not in weights and not is_of_evidence(requirement)
        limited.append((rules, requirement, PASSING_UTILISATION / (1 + margin_pct / 100 if keeps_margin else 1)))
    return limited


def open_gaps(workings: Workings) -> set[tuple[str, str, str]]:
    return {(rules, gap.owner, gap.reason) for rules, gap in workings.checks.gaps if gap.verdict > Verdict.TO_BE_TESTED}


class Screen:
    """It judges every bay, unless it is given the block's `workings` narrowed to fewer."""

    def __init__(
        self,
        block: Block,
        with_displacement: bool = True,
        with_stiffeners: bool = True,
        workings: Workings | None = None,
    ) -> None:
        self.block, self._workings, self._varied = block, workings or block.workings, block.varied()
        self._with_displacement, self._with_stiffeners = with_displacement, with_stiffeners
        replay = self._replay = Replay({column: rows for column, (rows, _values) in self._varied.items()})
        self.conditions = []
        self._checked: list[tuple[str, Requirement, Indices, Mask]] = []  # with the rows, and which of them move
        for rules, one, limit in with_limits(self._workings, block.project.search.margin_pct, with_displacement):
            demand, capacity = (one.required, one.actual) if one.is_minimum else (one.actual, one.required)
            rows = one.rows[~one.untested]
            moving = replay.changes(demand, rows) | replay.changes(capacity, rows)
            self._checked.append((rules, one, rows, moving))
            rows = rows[moving]
            if len(rows) and (with_stiffeners or one.table.topic is not Topic.STIFFENERS):
                sides = replay.getter(demand, rows), replay.getter(capacity, rows)
                self.conditions.append(Condition(rules, one.item, limit, *sides, replay.effort(demand, capacity)))
        mass, cost, areas = self._workings.weight.boat["m"], self._workings.cost.boat["cost"], self._workings.cost.areas
        self._mass, self._cost = (replay.getter(column, indices([0])) for column in (mass, cost))
        self._areas = replay.getter(areas, np.arange(len(areas.values)))
        plies = self._workings.boat.stock.plies
        self._plies = np.bincount(plies.laminate_row, plies.is_fabric, len(areas.values))
        self._effort, self.whole_effort = replay.effort(mass, cost), replay.planned_cells

    @cached_property
    def unaffected(self) -> set[CheckKey]:
        """The checks that no candidate changes, in any bay."""
        still: set[CheckKey] = set()
        moved: set[CheckKey] = set()
        for rules, requirement, rows, moving in self._checked:
            for row, moves in zip(rows.tolist(), moving.tolist(), strict=True):
                (moved if moves else still).add(requirement.key(rules, row))
        return still - moved

    def batch(self, candidates: Indices) -> Batch:
        return Batch(self._replay, len(candidates), lambda column: self._varied[column][1](candidates))

    def objective(self, objective: Objective, candidates: Indices, batch: Batch) -> Floats:
        """Of the whole boat; the cost includes any labour."""
        if objective is Objective.MASS:
            return np.broadcast_to(self._mass(batch)[0], batch.count)
        areas, block, labour = self._areas(batch), self.block, self.block.project.search.labour_per_ply
        per_area = block.gained(COST, candidates) + labour * block.gained(PLIES, candidates)
        cost: Floats = self._cost(batch)[0] + labour * self._plies @ areas + areas[block.plating_row] * per_area
        return cost

    def in_batches(self, candidates: Indices, effort: int) -> Iterator[tuple[Indices, Batch]]:
        step = max(_MOST_CELLS // max(effort, 1), 64)
        for start in range(0, len(candidates), step):
            yield candidates[start : start + step], self.batch(candidates[start : start + step])

    def utilisations(self, batch: Batch) -> Floats:
        """A row for each condition."""
        return np.array([one.worst(batch) for one in self.conditions]).reshape(-1, batch.count)

    @cached_property
    def _sieves(self) -> list[Condition]:
        """Those first that refuse most for least work, going by a small sample."""
        pilot = np.random.default_rng(0).integers(self.block.size, size=_PILOT)
        passed = self.utilisations(self.batch(pilot)) <= np.array([one.limit for one in self.conditions])[:, None]
        ranks = [one.effort / (1.001 - share) for one, share in zip(self.conditions, passed.mean(axis=1), strict=True)]
        return [self.conditions[at] for at in np.argsort(ranks)]

    @cached_property
    def _coarse(self) -> "Screen":
        """Of the bays that govern the template. They refuse nearly all that every bay would, for far less work."""
        narrow = narrowed_workings(self._workings)
        if narrow is self._workings:
            return self
        return Screen(self.block, self._with_displacement, self._with_stiffeners, narrow)

    def _each_passing(self, candidates: Indices) -> Iterator[int]:
        """In their order. Only as many as are taken are judged in every bay."""
        if len(candidates) * self.whole_effort <= _MOST_CELLS or self._coarse is self:
            yield from self.passing(candidates).tolist()
            return
        left, count = self._coarse.passing(candidates), _PILOT
        while len(left):
            yield from self.passing(left[:count]).tolist()
            left, count = left[count:], 2 * count

    def passing(self, candidates: Indices) -> Indices:
        """Each sieve sees only what the ones before let through, until few enough are left for one batch."""
        sieves = list(self._sieves)
        while sieves and len(candidates) * self.whole_effort > _MOST_CELLS:
            one, before = sieves.pop(0), len(candidates)
            batches = self.in_batches(candidates, one.effort)
            candidates = np.concatenate([own[one.worst(batch) <= one.limit] for own, batch in batches])
            if len(candidates) > 0.97 * before and one.effort > self.whole_effort / 4:
                break  # the rest share most of their work, so they are better done together
        kept = [candidates[:0]]
        for own, batch in self.in_batches(candidates, self.whole_effort):
            alive = np.ones(len(own), bool)
            for one in sieves:
                if alive.any():
                    alive &= one.worst(batch) <= one.limit
            kept.append(own[alive])
        return np.concatenate(kept)

    def best(
        self, objective: Objective, bound: float, refused: Container[int], pulse: Callable[[], None]
    ) -> tuple[float, list[int]]:
        """The least objective up to `bound` that passes, and the candidates that have it."""
        found: list[int] = []
        for start in range(0, self.block.size, _CHUNK):
            pulse()
            every = np.arange(start, min(start + _CHUNK, self.block.size))
            values = np.concatenate([self.objective(objective, *own) for own in self.in_batches(every, self._effort)])
            hopeful = every[values <= bound * (1 + TIE)]
            hopeful, step = hopeful[np.argsort(values[hopeful - start], kind="stable")], 2048
            while len(hopeful):  # the least first, so that the first to pass ends the chunk
                for candidate in self._each_passing(hopeful[:step]):
                    value = float(values[candidate - start])
                    if value > bound * (1 + TIE):
                        break
                    if candidate not in refused:
                        found = [*found, candidate] if value >= bound * (1 - TIE) else [candidate]
                        bound = min(bound, value)
                hopeful, step = hopeful[step:][values[hopeful[step:] - start] <= bound * (1 + TIE)], 4 * step
        return bound, found
