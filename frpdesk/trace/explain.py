"""One cell's working: formula, numbers, clause, basis, and what governs."""

from dataclasses import dataclass, replace

from ..i18n import _
from .clause import Heading, Reference
from .column import Cell, Origin
from .notation import in_numbers, in_symbols
from .sources import Given
from .term import Term


@dataclass(frozen=True)
class Step:
    heading: Heading
    value: float
    origin: Origin = Origin.FORMULA
    reference: Reference | None = None
    formula: str = ""
    numbers: str = ""
    governs: str = ""
    cell: Cell | None = None  # None for a clause called within another
    needs: tuple[Cell, ...] = ()
    replaced: float | None = None
    reason: str = ""


def original(cell: Cell) -> Cell:
    """Follow a cell that merely repeats another back to where it was made."""
    while (term := cell.trace()) is not None and term.operation in ("cell", "governing"):
        if cell.source and cell.source.origin.replaces:
            break
        cell = term.subject if term.operation == "cell" else term.subject.subject
    return cell


def deciding(cell: Cell) -> Cell:
    """As `original`, but also through a choice between cells, to the one that was chosen."""
    cell = original(cell)
    term = cell.trace()
    return deciding(_chosen(term).subject) if term is not None and _chosen(term).operation == "cell" else cell


def _chosen(term: Term) -> Term:
    while term.operation == "where":
        term = term.arguments[1 if term.arguments[0].value else 2]
    return term


def explain(cell: Cell) -> list[Step]:
    """The cell's own step, last, after one for each clause that its formula calls."""
    made = original(cell)
    heading, source, term = cell.column.heading, made.source, made.trace()
    origin, reference = (source.origin, source.reference) if source else (Origin.DRAWING, None)
    if term is None:
        replaced = made.column.replaced if origin.replaces else None
        was = replaced.cell(made.row) if replaced and replaced.source(made.row) else None
        reason = source.reasons[made.row] if isinstance(source, Given) and source.reasons else ""
        return [
            Step(heading, cell.value, origin, reference, cell=made, replaced=was.value if was else None, reason=reason)
        ]
    nodes = list(term.descendants())
    calls = {(node.subject, float(node.value)): node for node in nodes if node.operation == "clause"}
    inner = [_step(call.subject.heading, call.arguments[0], call.subject.reference) for call in calls.values()]
    needs = dict.fromkeys(node.subject for node in nodes if node.operation == "cell")
    return [*inner, replace(_step(heading, term, reference, made, tuple(needs)), origin=origin)]


def _step(
    heading: Heading, term: Term, reference: Reference | None, cell: Cell | None = None, needs: tuple[Cell, ...] = ()
) -> Step:
    formula, numbers = in_symbols(term), in_numbers(term)
    return Step(heading, float(term.value), Origin.FORMULA, reference, formula, numbers, _governs(term), cell, needs)


def _governs(term: Term) -> str:
    """Where the result is one of several limits, which one it is."""
    term = _chosen(term)
    if term.operation == "cell":
        return _(term.subject.column.heading.label)
    if term.operation not in ("maximum", "minimum") and term.subject not in ("maximum", "minimum"):
        return ""
    winner = next((argument for argument in term.arguments if argument.value == term.value), term.arguments[0])
    if term.operation == "total":
        return str(winner.subject.column.table.names[winner.subject.row])
    return _governs(winner) or in_symbols(winner)
