"""The project, and the library that shares its materials, laminates, profiles and sections."""

from typing import Annotated, Any

from pydantic import Field, model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .arrangement import Arrangement
from .bay import Bay
from .business import Business, Quotation
from .editing import resolve
from .fields import Link, Number, Options, Part, Rows, Several, Text
from .hull import Brief, Hull, Powering, Stability, Tank
from .laminates import Laminate
from .materials import Core, Costing, Materials
from .particulars import Particulars, RuleBookId
from .price_edits import edited_by_hand
from .record import Named, Path, Record, links, located, specs, trail_to, walk
from .sea import Sea
from .search import Search
from .structure import CrossMember, Member, Pillar, Profile, Section
from .testing import Gauging, Series
from .weights import WeightItem

BOAT = "boat"  # the owner of whatever belongs to no single member


class Override(Record):
    """A derived value that the designer knows better."""

    target: Annotated[str, Text(N_("Member"), required=True)]
    symbol: Annotated[str, Text(N_("Symbol"), required=True)]
    value: Annotated[float, Number(N_("Value"), "", 1e-6, 1e9, 3)]
    reason: Annotated[str, Text(N_("Reason"))] = ""


class Library(Record):
    materials: Annotated[Materials, Part(N_("Materials"))] = Field(default_factory=Materials)
    laminates: Annotated[tuple[Laminate, ...], Rows(N_("Laminates"))] = ()
    profiles: Annotated[tuple[Profile, ...], Rows(N_("Profiles"))] = ()
    sections: Annotated[tuple[Section, ...], Rows(N_("Sections"))] = ()

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        records = list(walk(self))
        lists: dict[str, str | int] = {}
        for path, record in records:
            if isinstance(record, Named):
                if record.id in lists or record.id == BOAT:
                    raise self._fault(path, _("The id “{id}” is taken. Give it another.").format(id=record.id))
                lists[record.id] = path[-2]
        for path, record in records:
            for name, target in links(record):
                link = specs(type(record))[name]
                if isinstance(link, Link) and lists.get(target) not in link.targets:
                    known = ", ".join([id for id, kept_in in lists.items() if kept_in in link.targets][:20])
                    message = _("There is no “{id}” to use here. Choose from: {names}.")
                    raise self._fault((*path, name), message.format(id=target[:60], names=known or "—"))
        self._check_plies()
        return self

    def _check_plies(self) -> None:
        materials = self.materials.for_plies()
        for index, laminate in enumerate(self.laminates):
            for position, ply in enumerate(laminate.plies):
                is_core = isinstance(materials[ply.material], Core)
                if is_core != (ply.thickness_mm is not None):
                    message = (
                        _("A core needs its thickness. Enter it.")
                        if is_core
                        else _("Only a core's thickness is typed. Change this ply's weight or fibre content instead.")
                    )
                    raise self._fault(("laminates", index, "plies", position, "thickness_mm"), message)
                if is_core and (ply.mass_g_m2 or ply.fibre_pct):
                    message = _("A core has no dry weight or fibre content. Change its thickness or grade instead.")
                    raise self._fault(("laminates", index, "plies", position), message)

    def _fault(self, path: Path, message: str) -> ValueError:
        return ValueError(located(trail_to(type(self), self, path), message))


class Project(Library):
    """A whole design. It never changes: `edit` gives a new one."""

    particulars: Annotated[Particulars, Part(N_("Particulars"))] = Field(default_factory=Particulars)
    rules: Annotated[tuple[RuleBookId, ...], Several(N_("Rule books"), RuleBookId)] = (RuleBookId.DNV_1995,)
    fallback_rules: Annotated[
        RuleBookId | None,
        Options(N_("Fallback book"), RuleBookId, N_("Checks the members that a chosen book does not cover.")),
    ] = None
    members: Annotated[tuple[Member, ...], Rows(N_("Members"))] = ()
    cross_members: Annotated[tuple[CrossMember, ...], Rows(N_("Cross structure"))] = ()
    pillars: Annotated[tuple[Pillar, ...], Rows(N_("Pillars"))] = ()
    arrangement: Annotated[Arrangement, Part(N_("Arrangement"))] = Field(default_factory=Arrangement)
    weights: Annotated[tuple[WeightItem, ...], Rows(N_("Weight list"))] = ()
    tanks: Annotated[tuple[Tank, ...], Rows(N_("Tanks"), 200)] = ()
    costing: Annotated[Costing, Part(N_("Costing"))] = Field(default_factory=Costing)
    tests: Annotated[tuple[Series, ...], Rows(N_("Test series"), 2000)] = ()
    gaugings: Annotated[tuple[Gauging, ...], Rows(N_("Gaugings"))] = ()
    search: Annotated[Search, Part(N_("Search settings"))] = Field(default_factory=Search)
    overrides: Annotated[tuple[Override, ...], Rows(N_("Overrides"))] = ()
    stability: Annotated[Stability, Part(N_("Stability"))] = Field(default_factory=Stability)
    powering: Annotated[Powering, Part(N_("Powering"))] = Field(default_factory=Powering)
    quotation: Annotated[Quotation, Part(N_("Quotation"))] = Field(default_factory=Quotation)
    business: Annotated[Business, Part(N_("Business case"))] = Field(default_factory=Business)
    brief: Annotated[Brief, Part(N_("Owner's limits"))] = Field(default_factory=Brief)
    hull: Annotated[Hull, Part(N_("Hull"))] = Field(default_factory=Hull)
    sea: Annotated[Sea, Part(N_("Sea loads"))] = Field(default_factory=Sea)
    bay: Annotated[Bay, Part(N_("Finite elements"))] = Field(default_factory=Bay)

    def edit(self, changes: dict[str, Any]) -> Self:
        """A copy with new values at paths such as `particulars.speed_kn`. Raises InputError."""
        return edited_by_hand(self, {resolve(self, path): value for path, value in changes.items()})

    @model_validator(mode="after")
    def _overridden_once(self) -> Self:
        seen = set()
        for index, override in enumerate(self.overrides):
            if (override.target, override.symbol) in seen:
                raise self._fault(("overrides", index), _("This value is overridden twice. Remove one."))
            seen.add((override.target, override.symbol))
        return self

    @model_validator(mode="after")
    def _series_know_their_layups(self) -> Self:
        """Here, so that no way of attaching a series can leave it without."""
        laminates = {laminate.id: laminate for laminate in self.laminates}
        self.__dict__["tests"] = tuple(series.stamped(laminates, self.materials) for series in self.tests)
        return self


def books_of(project: Project) -> tuple[RuleBookId, ...]:
    """The chosen books, and the fallback."""
    return tuple(dict.fromkeys(filter(None, (*project.rules, project.fallback_rules))))
