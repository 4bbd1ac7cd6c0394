"""The panels and beams to be checked, and the parts to be weighed."""

import math
from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from ..i18n import _
from ..laminate.stock import PlatingKey
from ..model.structure import FLOODED_ZONES, Plated, Zone
from ..trace.checks import Gap, Notice, Verdict
from ..trace.column import Elements, Floats, Indices, Mask
from ..trace.table import Table, Topic, indices

# These mark the owner ids of the frames or stiffeners on a strake or member, of its web frames, and of its girder.
FRAME_SUFFIX = ":frame"
WEB_SUFFIX = ":web"
GIRDER_SUFFIX = ":girder"

# What a field stands for while it is empty, by its record's id and its name.
DerivedValues: TypeAlias = dict[tuple[str, str], float]


def record_id(owner: str) -> str:
    return owner.partition(":")[0]


def plating_key(plated: Plated) -> PlatingKey:
    return plated.material, plated.thickness_mm


class Kind(IntEnum):
    PANEL = 0
    LONGITUDINAL = 1
    FRAME = 2  # also a member's stiffener
    LOAD_POINT = 3  # a further zone whose pressure a longitudinal carries


@dataclass(frozen=True)
class Element:
    """Lengths are in metres. Elements of one `group` bend together, under the greatest of their pressures."""

    kind: Kind
    owner: str
    name: str
    group: str
    plated: Plated
    along: float  # extent in the plating's 0° direction: a longitudinal's span, or a frame's spacing
    across: float
    x: float
    x_fore: float  # forward end of the stretch of hull that it stands for
    z: float
    slope_deg: float
    fixed: bool
    deadrise_deg: float = np.nan  # NaN where the particulars give it
    spans_along: bool = False
    profile: str | None = None
    free_edge: bool = False
    section: int = -1
    z_low: float = 0
    z_high: float = 0
    keel_distance: float = np.inf
    x_aft: float = 0
    girth: float = 1  # of this piece of its group
    crown: float = 0  # rise of a curved span
    span_heights: tuple[float, float] = (0, 0)  # of the part of a frame's span that is not bottom
    bottom_breadth: float = 0  # of one hull
    deck_height: float = np.nan  # NaN where the particulars give it
    is_girder: bool = False
    rise: float = 0  # of a longitudinal's web, for each metre of it
    y: float = 0  # of a longitudinal's foot, or else of its middle
    known_height: float = np.nan  # of a member's panel, where the arrangement gives it
    number: int = 0  # among its owner's elements of this kind at this place
    place: str = ""  # its bay, frame or face; empty where the owner has only one
    is_typical: bool = True  # of a tied section, only in the bay that holds the section's own x

    @cached_property
    def id(self) -> str:
        """It lasts from edit to edit, and is the same in every language."""
        return f"{self.owner}/{self.place}/{self.kind.name.lower()} {self.number}"

    def gap(self, item: str, reason: str, verdict: Verdict = Verdict.MISSING_INPUT) -> Gap:
        return Gap(self.owner, self.name, item, reason, verdict, element=self.id, in_bays=bool(self.place))

    @property
    def zone(self) -> Zone:
        return self.plated.zone

    @property
    def plating(self) -> PlatingKey:
        return plating_key(self.plated)

    @property
    def short(self) -> float:
        return min(self.along, self.across)

    @property
    def long(self) -> float:
        return max(self.along, self.across)

    @property
    def span(self) -> float:
        return self.along if self.spans_along else self.across

    @property
    def spacing(self) -> float:
        return self.across if self.spans_along else self.along

    @property
    def height(self) -> float:
        """A typed member does not say which side of its panel is upright, so the longer is assumed."""
        if self.section >= 0:
            return self.z_high - self.z_low
        if not math.isnan(self.known_height):
            return self.known_height
        return self.long * math.sin(math.radians(self.slope_deg))

    @property
    def is_tank(self) -> bool:
        """An air pipe makes a tank wall of any plating, the shell included."""
        return self.zone is Zone.TANK or self.plated.air_pipe_m is not None

    @property
    def top(self) -> float | None:
        return self.plated.top_m

    @property
    def air_pipe(self) -> float | None:
        return self.plated.air_pipe_m

    @property
    def deck_load(self) -> float | None:
        return self.plated.deck_load_t_m2

    @property
    def missing_head(self) -> str:
        flooded = self.zone in FLOODED_ZONES
        if (flooded or self.is_tank) and (self.top is None or (flooded and self.top <= self.z)):
            return _("Enter its top, which must be above the centre of its lowest panel.")
        return (
            _("Enter the height of the top of the tank's air pipe.") if self.is_tank and self.air_pipe is None else ""
        )

    @property
    def in_girder(self) -> bool:
        return bool(getattr(self.plated, "effective_pct", 0))


class RecordArrays:
    """Records seen as arrays. Each array is made once, so a change of lay-up loops over no member."""

    def __init__(self, records: list[Any], rows: Indices | None = None) -> None:
        self.records = records
        self.rows = np.arange(len(records)) if rows is None else rows  # among those it was chosen from
        self._made: dict[Any, Any] = {}

    def __len__(self) -> int:
        return len(self.records)

    def _once(self, key: Any, make: Any) -> Any:
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]

    def each(self, name: str) -> list[Any]:
        values: list[Any] = self._once(name, lambda: [getattr(record, name) for record in self.records])
        return values

    def numbers(self, name: str) -> Floats:
        values: Floats = self._once((name, float), lambda: np.array(self.each(name), float))
        return values

    def flags(self, name: str) -> Mask:
        values: Mask = self._once((name, bool), lambda: np.array([bool(one) for one in self.each(name)], bool))
        return values

    def having(self, name: str, *wanted: Any) -> Mask:
        values: Mask = self._once((name, wanted), lambda: np.array([one in wanted for one in self.each(name)], bool))
        return values

    def derived_list(self, name: str, derive: Callable[[Any], Any]) -> list[Any]:
        values: list[Any] = self._once((name, list), lambda: [derive(record) for record in self.records])
        return values

    def derived(self, name: Hashable, holds: Callable[[Any], object]) -> Mask:
        values: Mask = self._once((name, object), lambda: np.array([bool(holds(one)) for one in self.records], bool))
        return values

    def distinct(self, name: str) -> tuple[list[Any], Indices]:
        """The values that occur, and each record's position among them."""

        def make() -> tuple[list[Any], Indices]:
            positions: dict[Any, int] = {}
            codes = indices([positions.setdefault(value, len(positions)) for value in self.each(name)])
            return list(positions), codes

        found: tuple[list[Any], Indices] = self._once((name, dict), make)
        return found

    def where(self, chosen: Mask) -> "RecordArrays":
        def make() -> RecordArrays:
            rows = np.flatnonzero(chosen)
            return RecordArrays([self.records[row] for row in rows], rows)

        subset: RecordArrays = self._once(chosen.tobytes(), make)
        return subset

    def in_zones(self, zones: Collection[Zone]) -> Mask:
        return self.having("zone", *zones)

    def table(self, title: str, topic: Topic, boat: Table | None = None) -> Table:
        """With a row for each of these elements."""

        def identify() -> Elements:
            owner_keys = indices([hash(owner) for owner in self.each("owner")])
            return Elements(self.each("id"), self.flags("place"), owner_keys)

        table = Table(title, topic, self.each("name"), self.each("owner"), boat)
        table.elements = self._once(Elements, identify)
        return table


@dataclass(frozen=True)
class Strip:
    """A straight stretch of a strake or, with `is_longitudinal`, the footing of a longitudinal."""

    owner: str
    name: str
    section: int
    plating: PlatingKey
    count: int
    length: float
    z: float
    angle_deg: float  # of its direction from the y axis; the inside is 90° further on
    effective_pct: float
    zone: Zone
    is_longitudinal: bool = False
    profile: str | None = None
    y: float = 0


@dataclass(frozen=True)
class Part:
    """Plating of some area, or profile of some length, with its centre."""

    owner: str
    name: str
    zone: Zone
    size: float
    x: float
    z: float
    plating: PlatingKey = (None, None)
    profile: str | None = None
    typed_size: float | None = None
    count: int = 1


@dataclass
class Pieces:
    """What one section or member contributes to the layout."""

    elements: list[Element] = field(default_factory=list)
    strips: list[Strip] = field(default_factory=list)
    plates: list[Part] = field(default_factory=list)
    beams: list[Part] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    derived: DerivedValues = field(default_factory=dict)
