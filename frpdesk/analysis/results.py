"""Everything calculated for one project."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..estimate.cost import Cost
from ..estimate.takeoff import TakeOff
from ..estimate.weight import Weight
from ..i18n import N_, _
from ..laminate.audit import Audit
from ..memo import lazy
from ..model.particulars import RuleBookId
from ..model.project import Project
from ..rules.interface import Assessment, Boat, SpeedLimit
from ..structure.girder import Girder
from ..structure.layout import Layout
from ..trace.checks import Checks, Findings, Notice
from ..trace.column import Cell, Origin
from ..trace.table import Table, Topic
from .chines import chine_notices
from .comparison import Comparison
from .soundness import Soundness

if TYPE_CHECKING:
    from .afloat import Afloat
    from .commerce import Commerce
    from .review import Review
    from .sea import AtSea

GENERAL = "general"  # stands in place of a rule book's id where a check belongs to none
RESTRICTION = N_("Operating restriction: at most {allowed} kn in waves of {waves} m, not {top} kn.")


@dataclass(frozen=True, eq=False)
class HullStages:
    """The stages that need the hull. Each is imported and made only when someone looks, or a rule book needs it."""

    project: Project
    inputs: Table
    weight: Weight
    take_off: TakeOff
    layout: Layout
    girder: Girder

    @lazy
    def afloat(self) -> "Afloat":
        from .afloat import Afloat

        return Afloat(self.project, self.inputs, self.weight, self.layout)

    @lazy
    def sea(self) -> "AtSea":
        from .sea import AtSea

        return AtSea(self.project, self.afloat, self.take_off, self.layout, self.girder)


@dataclass(frozen=True, eq=False)
class Workings:
    """The calculation itself, for the window and the reports. Not part of the public interface."""

    project: Project  # as it was entered
    completed: Project  # with what follows from the hull, the arrangement and the equipment filled in
    derived: Mapping[tuple[str, str], float]
    boat: Boat
    basics: Findings
    soundness: Soundness
    tonnage: Table
    reviews: "list[Review]"  # of the test series
    audit: Audit | None
    books: dict[RuleBookId, Assessment]
    twin_hull: Assessment  # its cross structure, where no chosen book checks that
    weight: Weight
    cost: Cost
    take_off: TakeOff
    hull_stages: HullStages
    whole: "Workings | None" = None  # with every bay, if this is narrowed to those that govern

    @cached_property
    def findings(self) -> list[tuple[str, Findings]]:
        books = [(id.value, assessment) for id, assessment in self.books.items()]
        return [
            (GENERAL, self.basics),
            (GENERAL, self.soundness.findings),
            *books,
            (GENERAL, self.twin_hull),
            (GENERAL, self.weight.findings),
            (GENERAL, self.cost.findings),
        ]

    @cached_property
    def checks(self) -> Checks:
        return Checks(self.findings)

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.checks, self.books)

    @cached_property
    def tables(self) -> list[tuple[str, Table]]:
        """Each once, with the id of the rule book that made it."""
        first: dict[Table, str] = {}
        for rules, findings in self.findings:
            for table in findings.tables:
                first.setdefault(table, rules)
        return [(rules, table) for table, rules in first.items()]

    @cached_property
    def guidance(self) -> list[Table]:
        """Made only when someone looks, since no verdict depends on it."""
        from ..rules.guidance import guidance_tables

        with np.errstate(all="ignore"):
            return guidance_tables(self.boat) if self.boat.particulars.joint_guidance else []

    @property
    def afloat(self) -> "Afloat":
        return self.hull_stages.afloat

    @property
    def sea(self) -> "AtSea":
        return self.hull_stages.sea

    @lazy
    def sea_tables(self) -> list[Table]:
        from . import sea_tables as made

        found = (made.static_table(self.sea), *made.storm_tables(self.sea, self.boat), made.study_table(self.sea))
        return [table for table in (*found, *made.rao_tables(self.sea)) if isinstance(table, Table)]

    @cached_property
    def commerce(self) -> "Commerce":
        from .commerce import Commerce

        return Commerce(self.completed, self.take_off, self.boat.stock, self.cost, lambda: self.afloat)

    def tables_about(self, topic: Topic) -> list[Table]:
        """It makes no slow stage that the topic does not need."""
        if topic in (Topic.HYDROSTATICS, Topic.STABILITY, Topic.POWER):
            return self.afloat.tables
        if topic in (Topic.QUOTATION, Topic.BUILD, Topic.PURCHASE, Topic.CARDS, Topic.REPAIR, Topic.BUSINESS):
            return self.commerce.tables
        return self.sea_tables if topic is Topic.WAVES else [table for _rules, table in self.tables]

    @property
    def reported_tables(self) -> list[tuple[str, Table]]:
        return [
            *self.tables,
            *(
                (GENERAL, table)
                for table in (*self.guidance, *self.afloat.tables, *self.commerce.tables, *self.sea_tables)
            ),
        ]

    @property
    def speed_limits(self) -> list[SpeedLimit]:
        return [book.speed_limit for book in (*self.books.values(), self.twin_hull) if book.speed_limit]

    @cached_property
    def replaced(self) -> list[Cell]:
        """Every cell in which the user's own value stands in place of a calculated one."""
        columns = (column for _rules, table in self.tables for column in table.columns.values() if column.replaced)
        cells = (column.cell(row) for column in columns for row in range(len(column.values)))
        return [cell for cell in cells if cell.source and cell.source.origin.replaces]

    @cached_property
    def notices(self) -> list[Notice]:
        if self.whole:
            return self.whole.notices
        notices = [notice for _rules, findings in self.findings for notice in findings.notices]
        return list(dict.fromkeys(notices + self.chine_notices + self._idle_overrides()))

    @cached_property
    def chine_notices(self) -> list[Notice]:
        return self.whole.chine_notices if self.whole else chine_notices(self.project, self.boat.layout, self.checks)

    @property
    def restrictions(self) -> list[str]:
        """All of them. Those of the engine need the hull, and so take longer."""
        return [*self.restrictions_in_waves, *self.afloat.restrictions]

    @cached_property
    def restrictions_in_waves(self) -> list[str]:
        speeds = [[float(column.values[0]) for column in limit] for limit in self.speed_limits]
        lines = [
            _(RESTRICTION).format(
                allowed=f"{math.floor(allowed * 10) / 10:.1f}", top=f"{top:.1f}", waves=f"{waves:.2f}"
            )
            for allowed, top, waves in speeds
            if allowed < top
        ]
        return list(dict.fromkeys(lines))

    def _idle_overrides(self) -> list[Notice]:
        if not self.boat.overrides:
            return []
        cells = [cell for cell in self.replaced if cell.source and cell.source.origin is Origin.OVERRIDE]
        used = {(cell.column.table.owners[cell.row], cell.column.heading.symbol) for cell in cells}
        text = _("The override of {symbol} on “{target}” matches nothing that is calculated. Remove it.")
        return [
            Notice(text.format(symbol=override.symbol, target=override.target))
            for override in self.boat.overrides
            if (override.target, override.symbol) not in used
        ]


@dataclass(frozen=True, eq=False)
class Results:
    """What `analyse` gives. `frpdesk.table` turns it into pandas tables."""

    project: Project
    _workings: Workings

    @property
    def verdict(self) -> str:
        """`pass`, `fail`, `missing input` or `not covered`."""
        return self._workings.checks.verdict.label

    @property
    def stability_verdict(self) -> str:
        """`pass`, `fail` or `missing input`. Its criteria are yardsticks for small boats, so it stands apart."""
        return self._workings.afloat.checks.verdict.label

    @property
    def utilisation(self) -> float | None:
        """The greatest of any check; above 1 fails. None if nothing could be checked."""
        return _known(self._workings.checks.greatest_utilisation)

    @property
    def mass_kg(self) -> float:
        """The structure and the weight list together."""
        return self._workings.weight.boat.value("m")

    @property
    def cost(self) -> float | None:
        """The structure's materials, in the project's currency. None while any price is missing."""
        return _known(self._workings.cost.boat.value("cost"))

    @property
    def warnings(self) -> list[str]:
        """Operating restrictions, and results about the structure to treat with care."""
        workings = self._workings
        notices = [notice.text for notice in workings.notices]
        return [*workings.restrictions_in_waves, *notices, *workings.afloat.restrictions]


def workings_of(results: Results) -> Workings:
    return results._workings


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value
