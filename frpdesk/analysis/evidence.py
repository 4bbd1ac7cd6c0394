"""What the laboratory and the yard have measured, on its way into the analysis."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..laboratory.reduction import Laboratory, laboratory_of
from ..laboratory.statistics import Statistic
from ..laminate.audit import NOTHING_GAUGED, Audit
from ..laminate.evidence import NOTHING_TESTED, Tested, tested_in
from ..laminate.stock import Stock
from ..memo import remembered
from ..model.laminates import Laminate
from ..model.materials import Materials
from ..model.particulars import EvaluationLevel, RuleBookId
from ..model.project import Project, books_of
from ..model.testing import Gauging
from ..rules import BOOKS
from ..structure.elements import Kind
from ..structure.girder import plating_rows
from ..structure.layout import Layout
from ..structure.profiles import plating_keys
from ..trace.checks import Findings
from ..trace.table import Table

if TYPE_CHECKING:
    from .review import Review


@dataclass(frozen=True, eq=False)
class Measured:
    """The test series and the gaugings, in the light of the design."""

    findings: Findings = field(default_factory=Findings)
    reviews: "list[Review]" = field(default_factory=list)
    audit: Audit | None = None

    @property
    def gauged(self) -> Table:
        return self.audit.gauged if self.audit else NOTHING_GAUGED


def tested_of(project: Project) -> Tested:
    """The values that the attached series give to the skins and cores."""
    attached = {series.laminate for series in project.tests}
    laminates = tuple(laminate for laminate in project.laminates if laminate.id in attached)
    if not laminates:
        return NOTHING_TESTED
    return tested_in(laboratory_of(project.tests), laminates, project.materials, _statistics_of(books_of(project)))


def measured_of(project: Project, stock: Stock, layout: Layout) -> Measured:
    """`stock` is the project's own, made with `tested_of`."""
    if not (project.tests or project.gaugings):
        return Measured()
    laboratory = laboratory_of(project.tests)
    measured = Measured()
    if project.tests:
        level = project.particulars.evaluation_level
        in_use = _laminates_in_use(project, layout)
        books = books_of(project)
        measured = _reviewed(laboratory, project.laminates, project.materials, level, stock, in_use, books)
    if not (project.gaugings or any(series.laminate for series in project.tests)):
        return measured
    audit = _audit(project.gaugings, laboratory, stock, layout)
    findings = Findings()
    findings.include(measured.findings, audit)
    return Measured(findings, measured.reviews, audit)


@remembered
def _reviewed(
    laboratory: Laboratory,
    laminates: tuple[Laminate, ...],
    materials: Materials,
    level: EvaluationLevel,
    stock: Stock,
    in_use: frozenset[str],
    books: tuple[RuleBookId, ...],
) -> Measured:
    # These bring both of BKI's books with them.
    from .demands import Design
    from .review import reviewed_in

    by_id = {laminate.id: laminate for laminate in laminates}
    design = Design(by_id, materials, level, stock, _statistics_of(books), in_use)
    reviews, findings = reviewed_in(laboratory, design, books)
    return Measured(findings, reviews)


def _laminates_in_use(project: Project, layout: Layout) -> frozenset[str]:
    ids = {material for material, _thickness in layout.elements.distinct("plating")[0]}
    profiles = {*layout.elements.distinct("profile")[0], *layout.bed_profiles}
    for member in project.cross_members:
        ids |= {member.plating, member.top_plating}
        profiles.add(member.profile)
    for profile in project.profiles:
        if profile.id in profiles:
            ids |= {material for material, _thickness in plating_keys(profile).values()}
    return frozenset(laminate.id for laminate in project.laminates if laminate.id in ids)


def _statistics_of(books: tuple[RuleBookId, ...]) -> tuple[Statistic, ...]:
    return tuple(dict.fromkeys(BOOKS[id].statistic for id in books)) or (Statistic.MEAN,)


@remembered
def _audit(gaugings: tuple[Gauging, ...], laboratory: Laboratory, stock: Stock, layout: Layout) -> Audit:
    panels = layout.elements.where(layout.elements.having("kind", Kind.PANEL))
    rows = plating_rows(panels, stock)
    zones, zone_row = panels.distinct("zone")
    used = {zone: sorted(set(rows[zone_row == index].tolist())) for index, zone in enumerate(zones)}
    return Audit(gaugings, laboratory, stock, used)
