"""The Methods sheet: each formula once with its source, the assumptions, and what was not checked."""

from collections.abc import Collection, Iterator

import numpy as np

from ...analysis.results import Workings
from ...i18n import N_, _
from ...rules import BOOKS
from ...trace.clause import Reference
from ...trace.explain import Step, explain
from ...trace.notation import symbol_text
from ...trace.sources import Applied
from ...trace.table import Table
from .sheet import GRID, Item, Sheet, Text

ASSUMPTIONS = (
    N_(
        "A skin's properties are tested or typed where marked so. Otherwise they come from ISO 12215-5:2008 "
        "defaults for each ply, by lamination theory and first-ply failure."
    ),
    N_("Gelcoat and foam formers weigh and cost, but carry nothing."),
    N_("Multiaxial fabric is taken as unidirectional layers."),
    N_("Panels are flat, and measured along the girth between the centres of their supports."),
    N_("A knuckle supports plating where it turns by 30° or more, and a frame where it turns by 50° or more."),
)
_FREE_SECTIONS = N_("Each section stands for the hull halfway to the next, in its loads and in its areas.")
_DERIVED = (
    N_(
        "A tied section is cut from the hull anew in every bay and at every frame of its range, on the outside of the "
        "shell. Its panels, spans, load heights and areas are measured on those cuts."
    ),
    N_(
        "Every bay was checked. Each member is listed once for each check, in the bay with the worst verdict and then "
        "the greatest utilisation. The workings hold only those bays, and the weights hold all."
    ),
    N_("A girder spans between the bulkheads, web frames, decks and pillars that really cross it."),
    N_("A web frame carries all the load as far as halfway to the next web frame or bulkhead on either side."),
    N_(
        "The hull girder is taken at each section's own x. A deck or longitudinal that ends within the section's part "
        "of the middle half of the hull does not count in it, and nor does the deck in line with a hatch."
    ),
    N_(
        "The area, panels, spans and head of a member with a form come from the hull and the arrangement, unless they "
        "are typed. Each wall is checked at its lowest panel."
    ),
)
_NOT_CHECKED_IF_ARRANGED = N_("Hatch covers, coamings and carlings: they are taken as built like their deck.")
_OTHER_BAYS = N_(
    "Which bay governs. Once a load, a laminate or a profile is changed, a member that passes reads “bays shown pass”."
)
NOT_CHECKED = (
    N_("Any part of the boat that is not entered as a strake, longitudinal, member or cross member."),
    N_("Joints other than a stiffener's bond, openings, windows, engine beds, appendages, fatigue, impact and fire."),
    N_("Knuckles as beams, the buckling of bulkheads, shear buckling, and interlaminar shear."),
)
_CANNOT_FOLLOW = (
    N_("The main dimensions, draughts and displacement: they also move spans, each book's scope and the hull."),
    N_(
        "A value out of range, and a change that would bring in or drop a check, such as a speed beyond a book's scope."
    ),
    N_("Test results, gaugings, and the plies of a laminate that was tested or gauged."),
    N_("Tanks, loading conditions and heads; and all weights, where the hull girder's loads were solved from them."),
    N_("Panel sizes, spans, load points and the sections' shapes: they are taken from the drawing."),
    N_("The plate factors C1 to C8: they are a solver's results for each panel's proportions."),
    N_("Values looked up by service, service area, hull type, zone or material kind."),
    N_("All that is integrated over the hull: hydrostatics, draughts, righting levers and wave resistance."),
    N_("The order and kind of the plies, the schedules, the drawings and the warnings."),
)


def add_methods(sheet: Sheet, workings: Workings, chosen: Collection[str], on_paper: bool) -> None:
    books = [BOOKS[id] for id in workings.books]
    layout = workings.boat.layout
    assumptions = list(ASSUMPTIONS)
    not_checked = list(NOT_CHECKED)
    cannot_follow = list(_CANNOT_FOLLOW)
    if not all(section.is_tied for section in layout.sections):
        assumptions.append(_FREE_SECTIONS)
    if layout.geometry:
        not_checked.append(_NOT_CHECKED_IF_ARRANGED)
        cannot_follow.append(_OTHER_BAYS)
    for caption, lines in (
        (_("Assumptions"), [*assumptions, *(line for book in books for line in book.assumptions)]),
        (_("Derived from the hull and the arrangement"), _DERIVED if layout.geometry else ()),
        (_("Not checked"), [*not_checked, *(line for book in books for line in book.not_checked)]),
        (_("What cannot follow a change in this workbook"), () if on_paper else cannot_follow),
    ):
        sheet.listing(caption, [], [[Text(_(line), span=len(GRID))] for line in dict.fromkeys(lines)])

    by_book: dict[str, dict[object, list[Item]]] = {}
    for _rules, table in workings.reported_tables:
        for key, step, reference in steps_of(table) if table.topic.value in chosen else ():
            by_book.setdefault(reference.book, {}).setdefault(key, _row(step, reference, table.edition))
    header = [Text(_("Quantity"), "header"), Text(_("Formula"), "header", 6)]
    header += [Text(" " + _("Source"), "header", 4), Text(" " + _("Basis"), "header", 2)]
    for book, rows in sorted(by_book.items(), key=lambda entry: -len(entry[1])):
        sheet.listing(_("Formulas: {source}").format(source=_(book)), [header], list(rows.values()))


def steps_of(table: Table) -> Iterator[tuple[object, Step, Reference]]:
    for used in table.columns.values():
        column = used.replaced or used
        for rows, source in column.parts:
            candidates = range(table.size) if rows is None else np.flatnonzero(rows)
            row = next((int(row) for row in candidates if column.source(row) is source), None)
            if row is None or not (source.reference and source.reference.basis):
                continue
            *inner, step = explain(column.cell(row))
            for called in inner:
                if called.reference and called.reference.basis:
                    yield (called.heading, called.formula), called, called.reference
            if isinstance(source, Applied):
                constants = tuple(operand for operand in source.operands if isinstance(operand, float | int))
                yield (source.clause, constants), step, source.reference
            else:
                yield (column.heading.label, source.reference), step, source.reference


def _row(step: Step, reference: Reference, edition: str) -> list[Item]:
    heading = step.heading
    symbol = symbol_text(heading.symbol)
    return [
        Text(", ".join(filter(None, (_(heading.label), heading.unit)))),
        Text(f"{symbol} = {step.formula}" if step.formula else f"{symbol}: {_(step.origin.value)}", span=6),
        Text(". ".join(filter(None, (reference.text(edition), _(reference.note)))), "muted", 4),
        Text(_(reference.basis.label), "muted", 2),
    ]
