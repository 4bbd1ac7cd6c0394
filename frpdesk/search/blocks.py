"""Candidates in blocks. One of each block is analysed in the ordinary way, and the rest replay that analysis."""

import re
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product

import numpy as np

from ..analysis.pipeline import analyse
from ..analysis.results import Workings, workings_of
from ..model.editing import edited
from ..model.laminates import Laminate, Ply, SkinValues
from ..model.materials import Gelcoat
from ..model.project import Project
from ..model.structure import Profile, Shape
from ..trace.column import Column, Floats, Indices
from ..trace.table import indices
from .samples import COST, PLIES, Samples, core_samples, per_area_of, skin_samples
from .stock import Skin, parts_of

# For each varied column: its varied rows, and their values for given candidates.
Varied = dict[Column, tuple[Indices, Callable[[Indices], Floats]]]
_SMALLEST_MM, _STEP_MM = 30, 5
_TALLEST = 4  # times the crown: no book here checks a stiffener against tripping


class Block(ABC):
    size: int
    project: Project
    plating_row = -1  # of the laminate that it varies

    @abstractmethod
    def applied(self, candidate: int) -> Project: ...

    @abstractmethod
    def varied(self) -> Varied: ...

    @cached_property
    def workings(self) -> Workings:
        return workings_of(analyse(self.template()))

    def template(self) -> Project:
        return self.project

    def gained(self, name: str, candidates: Indices) -> Floats:
        """Per m², over the template."""
        return np.zeros(len(candidates))

    def preference(self, candidate: int) -> tuple[float, ...]:
        """Settles a tie: the least wins."""
        return (candidate,)


@dataclass(frozen=True, eq=False)
class Choices:
    """Every skin and core of one resin. With no cores, they are single skins."""

    skins: Sequence[Skin]
    cores: Sequence[tuple[Ply, ...]]
    of_skins: Samples
    of_cores: Samples | None

    @classmethod
    def of(
        cls,
        project: Project,
        resin: str,
        skins: Sequence[Skin],
        cores: Sequence[tuple[Ply, ...]],
        pulse: Callable[[], None],
    ) -> "Choices":
        of_cores = core_samples(project, resin, cores, skins[0]) if cores else None
        # Any core would do between the samples' skins, but one with no price would leave them without.
        priced = cores[int(np.isnan(of_cores.per_area[COST]).argmin())] if of_cores else ()
        return cls(skins, cores, skin_samples(project, resin, skins, priced, pulse), of_cores)

    def blocks(self, project: Project, laminate: int) -> list["LayupBlock"]:
        axes = [self.of_skins] if self.of_cores is None else [self.of_skins, self.of_skins, self.of_cores]
        return [LayupBlock(project, laminate, self, axes, own) for own in product(*map(_by_kind, axes))]


def _by_kind(samples: Samples) -> list[Indices]:
    groups = defaultdict(list)
    for position, kind in enumerate(samples.kinds):
        groups[kind].append(position)
    return [indices(group) for group in groups.values()]


class LayupBlock(Block):
    """Every outer skin × inner skin × core of one kind each, for one laminate."""

    def __init__(
        self, project: Project, laminate: int, choices: Choices, axes: Sequence[Samples], members: Sequence[Indices]
    ) -> None:
        self.project, self.plating_row, self.choices = project, laminate, choices
        self._axes, self._members = axes, members
        self._shape = tuple(map(len, members))
        self.size = int(np.prod(self._shape))
        # Priced, if any is. A light single skin fits any profile; heavy skins on a thin core are in proportion.
        first = [
            np.lexsort((sign * one.per_area["m"][own], np.isnan(one.per_area[COST][own])))[0]
            for one, own, sign in zip(axes, members, (-1, -1, 1) if choices.cores else (1,), strict=True)
        ]
        self._template = int(np.ravel_multi_index(first, self._shape))

    def picks(self, candidates: Indices) -> list[Indices]:
        """Positions among the choices, for each of outer skin, inner skin and core."""
        return [own[at] for own, at in zip(self._members, np.unravel_index(candidates, self._shape), strict=True)]

    def laminate(self, candidate: int) -> Laminate:
        """It keeps its gelcoats, and loses what was known of the old skins."""
        was, picks = self.project.laminates[self.plating_row], [int(one[0]) for one in self.picks(indices([candidate]))]
        parts, skins = parts_of(was, self.project), [self.choices.skins[pick] for pick in picks[:2]]
        outside, inside = (run if kind is Gelcoat and len(parts) > 1 else () for kind, run in (parts[0], parts[-1]))
        cored = (*self.choices.cores[picks[2]], *skins[1].plies) if len(picks) > 1 else ()
        known = {"outer": skins[0].known, "inner": skins[1].known if cored else SkinValues()}
        return Laminate.build(dict(was) | known | {"plies": (*outside, *skins[0].plies, *cored, *inside)})

    def applied(self, candidate: int) -> Project:
        return edited(self.project, {("laminates", self.plating_row): self.laminate(candidate)})

    def template(self) -> Project:
        id, project = self.project.laminates[self.plating_row].id, self.applied(self._template)
        return edited(project, {("tests",): tuple(series for series in project.tests if series.laminate != id)})

    def total(self, name: str, candidates: Indices) -> Floats:
        totals: Floats = sum(one.per_area[name][at] for one, at in zip(self._axes, self.picks(candidates), strict=True))  # type: ignore[assignment]
        return totals

    def gained(self, name: str, candidates: Indices) -> Floats:
        return self.total(name, candidates) - self.total(name, indices([self._template]))

    def plating(self, candidates: Indices) -> tuple[Floats, Floats]:
        """The mass and the cost of all that is made of this laminate."""
        workings, row, labour = self.workings, self.plating_row, self.project.search.labour_per_ply
        area, lap = workings.cost.areas.values[row], 1 + self.project.costing.overlap_pct / 100
        own = {name: values[row] + self.gained(name, candidates) for name, values in self._template_per_area.items()}
        return area * lap * own["m"], area * (own[COST] + labour * own[PLIES])

    @cached_property
    def _template_per_area(self) -> dict[str, Floats]:
        return per_area_of(self.project, self.workings.boat.stock)

    def preference(self, candidate: int) -> tuple[float, ...]:
        """Fewer plies, then more fibre, then fewer of the fabrics that are listed first."""
        one, used = indices([candidate]), [ply.material for ply in self.laminate(candidate).plies]
        counts = (used.count(fabric.id) for fabric in self.project.materials.fabrics)
        return (float(self.total(PLIES, one)[0]), -round(float(self.total("W", one)[0]), 6), *counts)

    def _skin_values(self, values: Floats, candidates: Indices) -> Floats:
        return np.concatenate([values[:, at] for at in self.picks(candidates)[:2]])

    def varied(self) -> Varied:
        stock, row, varied = self.workings.boat.stock, self.plating_row, Varied()
        tables = {table.title: table for _rules, table in self.workings.tables}
        skins = np.arange(stock.outer[row], stock.inner[row] + 1)
        for (title, symbol), values in self._axes[0].properties.items():
            if title in tables and symbol in tables[title].columns:
                rows = (len(values) * skins[:, None] + np.arange(len(values))).ravel()
                varied[tables[title][symbol]] = (rows, partial(self._skin_values, values))
        for (_title, symbol), values in self._axes[-1].properties.items() if len(self._axes) > 1 else ():
            varied[stock.platings[symbol]] = (indices([row]), partial(self._core_values, values))
        varied[stock.platings["m"]] = (indices([row]), self._masses)
        return varied

    def _core_values(self, values: Floats, candidates: Indices) -> Floats:
        return values[:, self.picks(candidates)[2]]

    def _masses(self, candidates: Indices) -> Floats:
        masses: Floats = self._template_per_area["m"][self.plating_row] + self.gained("m", candidates)
        return masses[None]


class ProfileBlock(Block):
    """Every height × crown width of one profile, in steps of 5 mm. A top hat keeps the splay of its webs."""

    def __init__(self, project: Project, profile: int, largest: tuple[float, float]) -> None:
        self.project, self._row = project, profile
        own = project.profiles[profile]
        heights, crowns = (
            np.arange(_SMALLEST_MM, max(most, _SMALLEST_MM) + 1, _STEP_MM, dtype=float) for most in largest
        )
        height, crown = (
            one.ravel() for one in np.meshgrid(heights, [own.crown_mm] if own.shape is Shape.FLAT_BAR else crowns)
        )
        stout = (height <= _TALLEST * crown) | (own.shape is Shape.FLAT_BAR)
        height, crown = height[stout], crown[stout]
        base = (
            crown + max(own.base_mm - own.crown_mm, 0)
            if own.shape is Shape.TOP_HAT
            else np.full(len(crown), own.base_mm)
        )
        self._sizes = {("H", "height_mm"): height, ("b_c", "crown_mm"): crown, ("b_b", "base_mm"): base}
        self.size = len(height)

    def applied(self, candidate: int) -> Project:
        """A name that ends in the old height follows it."""
        was = self.project.profiles[self._row]
        sizes = {field: float(values[candidate]) for (_symbol, field), values in self._sizes.items()}
        name = re.sub(rf"(?<= ){was.height_mm:g}$", f"{sizes['height_mm']:g}", was.name)
        return edited(self.project, {("profiles", self._row): Profile.build(dict(was) | sizes | {"name": name})})

    def varied(self) -> Varied:
        table = self.workings.boat.profiles.table
        return {
            table[symbol]: (indices([self._row]), partial(np.take, values[None], axis=1))
            for (symbol, _field), values in self._sizes.items()
            if table[symbol].source(self._row)
        }
