"""What a rule book is given, and what it hands back."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..laboratory.statistics import Statistic
from ..laminate.stock import Stock
from ..model.particulars import Particulars, RuleBookId
from ..model.project import Override
from ..model.sea import Sea
from ..model.structure import CrossMember, Pillar
from ..structure.elements import RecordArrays
from ..structure.girder import Girder
from ..structure.layout import Layout
from ..structure.profiles import Profiles
from ..trace.checks import Findings
from ..trace.column import Column, Floats, Indices, Mask
from ..trace.table import Table


class Envelope(NamedTuple):
    """The greatest magnitudes along the length, in kN and metres."""

    x: Floats
    hogging: Floats
    sagging: Floats
    shear: Floats


@dataclass(frozen=True, eq=False)
class SeaLoads:
    settings: Sea
    still: Envelope | None
    direct: Envelope | None
    is_stale: bool


class Remit(NamedTuple):
    """What a book is asked to check. A fallback is asked for less than all, and must then report no more."""

    owners: frozenset[str] | None = None  # None for every member
    hull_girder: bool = True

    def includes(self, owner: str) -> bool:
        return self.owners is None or owner in self.owners


@dataclass(frozen=True)
class Boat:
    particulars: Particulars
    inputs: Table
    layout: Layout
    stock: Stock
    profiles: Profiles
    girder: Girder
    cross_members: tuple[CrossMember, ...]
    pillars: tuple[Pillar, ...]
    overrides: tuple[Override, ...]
    gauged: Table  # the mean thickness as built, t, and as specified, t_0, of each zone that was gauged
    sea: SeaLoads | None  # only where a book or the user has a use for them
    remit: Remit = field(default_factory=Remit)
    chosen_elements: RecordArrays | None = None  # for a paper: those of the bays that govern

    @property
    def elements(self) -> RecordArrays:
        """Those to be checked. Whatever rests on all the bays together reads the layout's instead."""
        return self.layout.elements if self.chosen_elements is None else self.chosen_elements


class Curve(NamedTuple):
    name: str
    x: Floats
    y: Floats
    marks: bool = False  # separate points rather than a line
    style: tuple[str, str, int] | None = None  # their symbol, colour and size


class PanelBending(NamedTuple):
    """The greatest moment in each of some panels, in N·mm/mm, for showing the stress in their plies."""

    table: Table
    plating_row: Indices
    moment: Floats  # positive if it stretches the inside
    along_x: Mask
    utilisation: Floats


class SpeedLimit(NamedTuple):
    """With a typed design acceleration, the allowed speed may be less than the top speed."""

    allowed: Column
    top: Column
    wave_height: Column


@dataclass
class Assessment(Findings):
    scope: str = ""  # whether the book applies to this boat, in a sentence
    headlines: list[Column] = field(default_factory=list)  # values about the whole boat, for summaries
    section_headlines: list[Column] = field(default_factory=list)  # the same with a row for each section
    pressures: list[Column] = field(default_factory=list)  # in kN/m², by member, for comparing books
    covers_cross_structure: bool = False
    has_slamming: bool = False  # whether its bottom pressure grows with the speed of a planing boat
    remit: Remit = field(default_factory=Remit)
    speed_limit: SpeedLimit | None = None
    bending: list[PanelBending] = field(default_factory=list)
    pressure_curves: Callable[[], list[Curve]] = list  # kN/m² against x, made only if a plot asks
    speed_curves: Callable[[], list[Curve]] = list  # knots against wave height
    girder_curves: Callable[[], list[Curve]] = list  # the rule's wave hogging, sagging and shear, against x

    def include(self, *others: Findings) -> None:
        super().include(*others)
        for other in others:
            if isinstance(other, Assessment):
                self.bending += other.bending
                self.pressures += other.pressures
                self.section_headlines += other.section_headlines


class RuleBook(NamedTuple):
    id: RuleBookId
    assess: Callable[[Boat], Assessment]
    inputs: tuple[str, ...]  # the particulars that it uses, beyond the dimensions and speed
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    statistic: Statistic = Statistic.MEAN  # what it takes as the strength of a series
    fewest_specimens: int = 5
    has_hull_girder: bool = False
    demands_bulkheads: bool = False  # a collision bulkhead, and one at each end of the engine room
    # For the search: any tables of its own that it makes from each skin's plies, and what tells apart
    # skins that it checks by different clauses.
    per_skin: Callable[[Stock], tuple[list[Table], list[Hashable]]] = lambda _stock: ([], [])
