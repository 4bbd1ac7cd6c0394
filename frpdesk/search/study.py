"""A trade study: every lay-up for one zone, failures included."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.bound import bound_laminates, count_holding
from ..analysis.pipeline import analyse
from ..analysis.results import GENERAL, Workings, workings_of
from ..errors import InputError
from ..i18n import N_, _
from ..model.editing import duplicate, edited, unused_name
from ..model.laminates import Laminate
from ..model.materials import Core, Fabric
from ..model.project import BOAT, Project
from ..model.record import links, walk
from ..model.search import Objective
from ..model.structure import Plated, Zone
from ..structure.elements import Kind
from ..trace.checks import Check, CheckKey, Verdict
from ..trace.column import Floats, Indices, Mask
from .blocks import Choices, LayupBlock
from .screen import Screen, open_gaps
from .stock import Skin, core_choices, generated_skins, parts_of, skins_in

MOST_CANDIDATES = 2_000_000
NOT_COVERED, MIXED, MAT_ONLY = N_("Not covered, or missing input"), N_("Mixed"), N_("Mat only")
SANDWICH, SINGLE = N_("Sandwich"), N_("Single skin")


class Family(NamedTuple):
    construction: str
    fabric: str

    @property
    def name(self) -> str:
        return f"{_(self.construction)}, {_(self.fabric).lower()}"


@dataclass(frozen=True, eq=False)
class Study:
    """Mass and cost are those of the zone's plating. An array has an entry for each candidate."""

    project: Project  # as it was asked about
    zone: Zone
    blocks: list[LayupBlock]
    mass_kg: Floats
    cost: Floats
    utilisations: dict[tuple[str, str], NDArray[np.float32]]  # by book and item; NaN where it does not apply
    failures: dict[tuple[str, str], Mask]
    families: list[Family]
    family: Indices

    @cached_property
    def passes(self) -> Mask:
        passes: Mask = ~np.any([np.zeros(len(self.mass_kg), bool), *self.failures.values()], axis=0)
        return passes

    def _find(self, candidate: int) -> tuple[LayupBlock, int]:
        for block in self.blocks:
            if candidate < block.size:
                break
            candidate -= block.size
        return block, candidate

    def laminate(self, candidate: int) -> Laminate:
        block, own = self._find(candidate)
        return block.laminate(own)

    def applied(self, candidate: int) -> Project:
        block, own = self._find(candidate)
        return block.applied(own)

    def reasons(self, candidate: int) -> list[str]:
        return list(dict.fromkeys(item for (_rules, item), fails in self.failures.items() if fails[candidate]))

    @cached_property
    def pareto(self) -> Indices:
        """The passes that no other beats on both weight and cost, the lightest first."""
        priced = np.flatnonzero(self.passes & np.isfinite(self.cost))
        order = priced[np.lexsort((self.cost[priced].round(6), self.mass_kg[priced].round(6)))]
        costs = self.cost[order].round(6)
        front: Indices = order[costs < np.r_[np.inf, np.minimum.accumulate(costs)[:-1]]] if len(order) else order
        return front

    def best(self, objective: Objective, among: Mask | bool = True) -> int | None:
        """A tie goes by the other measure. It is one that the ordinary analysis confirms."""
        measures = (self.cost, self.mass_kg) if objective is Objective.MASS else (self.mass_kg, self.cost)
        offered = np.flatnonzero(self.passes & among & np.isfinite(measures[1]))
        order = offered[np.lexsort([measure[offered].round(6) for measure in measures])]
        return next((candidate for candidate in order[:10].tolist() if self.is_confirmed(candidate)), None)

    def is_confirmed(self, candidate: int) -> bool:
        """Whether it leaves nothing failing or unchecked, but for what no lay-up here affects."""
        before, after = (workings_of(analyse(one)) for one in (self.project, self.applied(candidate)))
        if count_holding(after) > count_holding(before):
            return False
        failing = (after.checks[index] for index in np.flatnonzero(after.checks.verdicts == Verdict.FAIL).tolist())
        return not any(map(self.affects, failing)) and not _leaves_unchecked(after, before, self.zone)

    def affects(self, check: Check) -> bool:
        return (check.rules, check.item) in self.failures and check.key not in self._unaffected

    @cached_property
    def _unaffected(self) -> set[CheckKey]:
        return Screen(self.blocks[0]).unaffected

    @cached_property
    def other_obstacles(self) -> int:
        """How many checks stop the boat from passing, whichever lay-up is chosen here."""
        checks = workings_of(analyse(self.project)).checks
        open_ones = (checks[index] for index in np.flatnonzero(checks.verdicts > Verdict.TO_BE_TESTED).tolist())
        return sum(not self.affects(check) for check in open_ones)

    def by_family(self, objective: Objective) -> list[tuple[Family, int, int | None]]:
        """How many of each pass, and its best. The first is the one that savings are counted from."""
        masks = [self.family == index for index in range(len(self.families))]
        return [
            (family, int((own & self.passes).sum()), self.best(objective, own))
            for family, own in zip(self.families, masks, strict=True)
            if own.any()
        ]


def _leaves_unchecked(workings: Workings, before: Workings, zone: Zone) -> bool:
    """Plating that no clause judges has not passed, even if it was no better judged before."""
    panels = {one.owner for one in workings.boat.layout.elements.records if one.zone is zone and one.kind is Kind.PANEL}
    gaps = open_gaps(workings)
    return not gaps <= open_gaps(before) or any(owner in panels for _rules, owner, _reason in gaps)


def _with_its_own_laminate(project: Project, zone: Zone) -> tuple[Project, int]:
    """A laminate that other parts use too is copied, so that the study changes this zone alone."""
    ids, records = [laminate.id for laminate in project.laminates], list(walk(project))
    own = {
        path: one.material
        for path, one in records
        if isinstance(one, Plated) and one.zone is zone and one.material in ids
    }
    workings = workings_of(analyse(project))
    bound = bound_laminates(workings)
    if reason := next((bound[id] for id in own.values() if id in bound), ""):
        raise InputError(reason)
    stock = workings.boat.stock
    row = next((row for id in own.values() if stock.usable[row := ids.index(str(id))]), None)
    if row is None:
        raise InputError(_("No laminate is used in the zone “{zone}”. Choose another zone.").format(zone=_(zone.label)))
    others = (
        target for path, one in records if path not in own and path[:1] != ("tests",) for _field, target in links(one)
    )
    if ids[row] not in others:
        return edited(project, {(*path, "material"): ids[row] for path in own}), row
    name = unused_name(_(zone.label), [laminate.name for laminate in project.laminates])
    copy = edited(duplicate(project.laminates[row]), {("name",): name})
    changes = {("laminates",): (*project.laminates, copy), **{(*path, "material"): copy.id for path in own}}
    return edited(project, changes), len(ids)


def _choices(project: Project, row: int, pulse: Callable[[], None]) -> Iterator[Choices]:
    search, laminate = project.search, project.laminates[row]
    chosen = [skin for one in project.laminates if one.id in search.study_skins for skin in skins_in(one, project)]
    chosen = list({skin[:2]: skin for skin in chosen}.values())
    layers = sum(len(run) for kind, run in parts_of(laminate, project) if kind is Core)
    for most_plies, cores in ((search.most_skin_plies, core_choices(project, layers or 1)), (search.most_plies, None)):
        skins = chosen or generated_skins(project, most_plies)
        if len(skins) ** 2 * len(cores or ()) > MOST_CANDIDATES:
            message = _("That is more than {count} lay-ups to keep. Stock fewer materials, or allow fewer plies.")
            raise InputError(message.format(count=MOST_CANDIDATES))
        if skins and cores != []:
            yield Choices.of(project, laminate.resin, skins, cores or [], pulse)


def _fabric_of(skin: Skin, fabrics: dict[str, Fabric]) -> str:
    weaves = {fabrics[ply.material].weave for ply in skin.plies if not fabrics[ply.material].chopped}
    return MIXED if len(weaves) > 1 else next((weave.label for weave in weaves), MAT_ONLY)


def _families(project: Project, blocks: list[LayupBlock]) -> tuple[list[Family], Indices]:
    fabrics = {fabric.id: fabric for fabric in project.materials.fabrics}
    names = list(dict.fromkeys([*(one.weave.label for one in fabrics.values() if not one.chopped), MIXED, MAT_ONLY]))
    codes, of_skins = [], dict[Choices, Indices]()
    for block in blocks:
        if block.choices not in of_skins:
            of_skins[block.choices] = np.array([names.index(_fabric_of(skin, fabrics)) for skin in block.choices.skins])
        outer, *rest = (of_skins[block.choices][at] for at in block.picks(np.arange(block.size))[:2])
        codes.append(np.where(outer == rest[0], outer, names.index(MIXED)) if rest else outer + len(names))
    return [Family(construction, name) for construction in (SANDWICH, SINGLE) for name in names], np.concatenate(codes)


@np.errstate(all="ignore")
def study_of(project: Project, progress: Callable[[float], None] = lambda _share: None) -> Study:
    """Of the zone that the project's search names. Raises InputError."""
    if (zone := project.search.study_zone) is None:
        raise InputError(_("Choose the zone for a trade study: search.study_zone."))
    before = workings_of(analyse(project))
    waiting = (
        gap.reason for rules, gap in before.checks.gaps if gap.owner == BOAT and (rules != GENERAL or not project.rules)
    )
    if reason := next(waiting, ""):
        raise InputError(_("No lay-up can be judged yet. {reason}").format(reason=reason))
    own, row = _with_its_own_laminate(project, zone)
    blocks = [block for choices in _choices(own, row, lambda: progress(0)) for block in choices.blocks(own, row)]
    if not blocks:
        raise InputError(
            _("The stock makes no lay-up with that much continuous fibre. Stock a cloth, or ask for less.")
        )
    count = sum(block.size for block in blocks)
    mass, cost, done = np.empty(count), np.empty(count), 0
    utilisations: dict[tuple[str, str], NDArray[np.float32]] = {}
    failures: dict[tuple[str, str], Mask] = {}
    for block in blocks:
        screen = Screen(block)
        if _leaves_unchecked(block.workings, before, zone):
            failures.setdefault(("", NOT_COVERED), np.zeros(count, bool))[done : done + block.size] = True
        for candidates, batch in screen.in_batches(np.arange(block.size), screen.whole_effort):
            progress(done / count)
            here, done = slice(done, done + batch.count), done + batch.count
            mass[here], cost[here] = block.plating(candidates)
            for one, used in zip(screen.conditions, screen.utilisations(batch), strict=True):
                if (key := (one.rules, one.item)) not in failures:
                    utilisations[key], failures[key] = np.full(count, np.nan, np.float32), np.zeros(count, bool)
                utilisations[key][here] = np.fmax(utilisations[key][here], used)
                failures[key][here] |= ~(used <= one.limit)
    return Study(project, zone, blocks, mass, cost, utilisations, failures, *_families(own, blocks))
