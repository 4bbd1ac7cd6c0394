"""A fallback book checks what the chosen books do not cover: members, and the hull girder if they have none."""

from dataclasses import replace

from ..i18n import _
from ..model.particulars import RuleBookId
from ..model.project import BOAT, Project
from ..rules import BOOKS
from ..rules.interface import Assessment, Boat, Remit
from ..trace.checks import Gap, Verdict

Books = dict[RuleBookId, Assessment]


def assess_books(project: Project, boat: Boat) -> Books:
    books = {id: BOOKS[id].assess(boat) for id in project.rules}
    return with_fallback(books, project.fallback_rules, boat) if project.fallback_rules else books


def with_fallback(books: Books, id: RuleBookId, boat: Boat) -> Books:
    """The chosen books without the gaps that the fallback fills, then the fallback's own checks.

    It is asked only for what is lacking, and all that it then reports is judged. A gap stays unless the fallback
    really checks that member, and whatever the fallback cannot do for it becomes a gap in turn.
    """
    others = {own_id: book for own_id, book in books.items() if own_id is not id}
    uncovered = {gap.owner for book in others.values() for gap in book.gaps if gap.verdict is Verdict.NOT_COVERED}
    lacks_girder = bool(books) and not any(BOOKS[own_id].has_hull_girder for own_id in books)
    remit = Remit(frozenset(uncovered - {BOAT}), lacks_girder and BOOKS[id].has_hull_girder)
    if not (remit.owners or remit.hull_girder):
        return books

    fallback = books.get(id) or BOOKS[id].assess(replace(boat, remit=remit))
    checked = {one.table.owners[row] for one in fallback.requirements for row in one.rows.tolist()}
    filled = checked & uncovered - {BOAT}
    unfilled = {own_id: _without(book, filled) for own_id, book in others.items()}
    if id in books:
        return books | unfilled

    note = _("Fallback for {books}.").format(books=", ".join(_(own_id.label) for own_id in books))
    if remit.hull_girder:
        duty = _("As the fallback, it checks {count} members and the hull girder.")
    else:
        duty = _("As the fallback, it checks {count} members.")
    sections = {section.id for section in boat.layout.sections}
    return unfilled | {
        id: replace(
            fallback,
            requirements=[one.noted(note) for one in fallback.requirements],
            gaps=[gap for gap in fallback.gaps if gap.owner in filled | sections | {BOAT}],
            scope=f"{duty.format(count=len(filled))} {fallback.scope}" if checked else fallback.scope,
            covers_cross_structure=False,
            remit=remit,
        )
    }


def _without(book: Assessment, filled: set[str]) -> Assessment:
    def is_filled(gap: Gap) -> bool:
        return gap.verdict is Verdict.NOT_COVERED and gap.owner in filled

    return replace(book, gaps=[gap for gap in book.gaps if not is_filled(gap)])
