"""Whether a project is one whole boat: complete, and with no typed value that flatters it.

The rule books check the parts that they are given. These checks see that those are all the parts, at their real sizes.
Every tolerance here is frpdesk's own choice.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ...estimate.weight import Weight
from ...i18n import _
from ...memo import remembered
from ...model.editing import resolve
from ...model.particulars import STEEL_BOOKS, Particulars
from ...model.project import BOAT, Project, books_of
from ...model.structure import Zone
from ...model.weights import Equipment
from ...rules import BOOKS
from ...structure.layout import Layout
from ...trace.checks import Bound, Check, Findings, Notice, Verdict
from ..derived import Derived
from ..levers import Change
from .bulkheads import check_bulkheads
from .clashes import check_clashes, foremost_outboard_m
from .enclosures import check_enclosures
from .ends import check_ends
from .girder_ends import check_girder_ends
from .objections import Fault, Fix, Objection
from .particulars import check_particulars
from .placing import check_placing, extent_of, room_for_weights
from .plates_across import check_plates_across, closing_areas
from .reporting import findings_of
from .shell import check_shell
from .sizes import check_sizes, typed_areas
from .slips import slips_in
from .subject import Subject
from .supports import check_supports
from .zones import check_zones

_CHECKS = (
    check_shell,
    check_ends,
    check_bulkheads,
    check_plates_across,
    check_zones,
    check_enclosures,
    check_placing,
    check_clashes,
    check_particulars,
    check_sizes,
    check_supports,
    check_girder_ends,
)
_WIDER_THAN_DRAWN = 1.1


@dataclass(frozen=True)
class Soundness:
    objections: tuple[Objection, ...] = ()
    findings: Findings = field(default_factory=Findings)

    def behind(self, check: Check) -> list[Objection]:
        """Empty for any other kind of check."""
        return [found for found in self.objections if (found.owner, found.item) == (check.owner, check.item)]

    def is_worse_than(self, other: "Soundness") -> bool:
        """In any member, so that no remedy shortens a span on paper alone."""
        before = {(found.owner, found.item) for found in other.objections}
        return any((found.owner, found.item) not in before for found in self.objections if found.owner != BOAT)


def soundness_of(
    typed: Particulars, whole: Derived, layout: Layout, weight: Weight, design_draught_m: float | None
) -> Soundness:
    project, books = whole.project, books_of(whole.project)
    boat, objections, findings = _judged(
        Subject(
            typed=typed,
            particulars=project.particulars,
            hull=project.hull,
            sections=project.sections,
            members=project.members,
            cross_members=project.cross_members,
            pillars=project.pillars,
            arrangement=project.arrangement,
            tanks=project.tanks,
            weights=project.weights,
            layout=layout,
            measured=whole.values,
            design_draught_m=design_draught_m,
            is_a_steel_ship=bool(books) and all(id in STEEL_BOOKS for id in books),
            needs_bulkheads=any(BOOKS[id].demands_bulkheads for id in books),
        )
    )
    bounded = Findings(bounds=list(_bounds(boat, weight)))
    bounded.include(findings)
    return Soundness(objections, bounded)


def change_of(project: Project, fix: Fix) -> Change:
    values = {resolve(project, path): value for path, value in fix.values.items()}
    if fix.new_members:
        values["members",] = (*project.members, *fix.new_members)
    return Change(fix.text, values)


@remembered
def _judged(boat: Subject) -> tuple[Subject, tuple[Objection, ...], Findings]:
    """The subject comes back too, with all that has been measured of it."""
    objections = tuple(objection for check in _CHECKS for objection in check(boat))
    findings = findings_of(objections)
    findings.notices += _wider_than_drawn(boat)
    findings.notices += slips_in(boat)
    is_complete = not any(isinstance(found, Fault) and found.verdict is Verdict.MISSING_INPUT for found in objections)
    if is_complete and boat.shapes and not boat.is_a_steel_ship:
        findings.notices += _advice(boat)
    return boat, objections, findings


def _wider_than_drawn(boat: Subject) -> Iterator[Notice]:
    """That is cautious for the structure, but a generated hull is then stiffer than the boat."""
    drawn = [point.y_m for section in boat.sections if not section.is_tied for point in section.points]
    given_m = boat.particulars.breadth_m
    if drawn and given_m and given_m > _WIDER_THAN_DRAWN * 2 * max(drawn) and boat.mould is None:
        text = _("The sections are {drawn:.2f} m wide, but the particulars give {given:.2f} m. Correct one of them.")
        yield Notice(text.format(drawn=2 * max(drawn), given=given_m))


def _advice(boat: Subject) -> Iterator[Notice]:
    if boat.mould is None:
        text = _(
            "The structure is checked on the typed sections, but the boat floats on a hull generated from the "
            "particulars, which differs from them. Fit to the hull makes them one boat."
        )
        yield Notice(text)
    if not any(member.zone is Zone.COLLISION_BULKHEAD for member in boat.members):
        yield Notice(_("It has no collision bulkhead. Ask the surveyor which bulkheads the rules require."))


def _bounds(boat: Subject, weight: Weight) -> Iterator[Bound]:
    """The workbook follows areas and the centres of weights, but has no row for a check that they have yet to fail."""
    plates, _beams, listed = weight.parts
    for entry, real_m2, tolerance_m2 in (*typed_areas(boat), *closing_areas(boat)):
        rows = (row for row, owner in enumerate(plates.owners) if owner == entry.owner)
        yield from (Bound.between(plates["size"].cell(row), real_m2 - tolerance_m2) for row in rows)
    if extent := extent_of(boat):
        room, lowest_m = room_for_weights(boat, extent)
        items = {item.id for item in boat.weights}
        outboards = {item.id for item in boat.weights if item.kind is Equipment.OUTBOARD}
        for row, owner in enumerate(listed.owners):
            if owner in items:
                yield Bound.between(listed["x"].cell(row), *room)
                yield Bound.between(listed["z"].cell(row), lowest_m)
            if owner in outboards and boat.ends:
                yield Bound.between(listed["x"].cell(row), foremost_outboard_m(boat, boat.ends))
