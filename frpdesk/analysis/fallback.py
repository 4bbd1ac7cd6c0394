"""A fallback book checks the members that a chosen book does not cover."""

from dataclasses import replace

from ..i18n import _
from ..model.particulars import RuleBookId
from ..model.project import BOAT
from ..rules.interface import Assessment
from ..trace.checks import Verdict


def with_fallback(
    books: dict[RuleBookId, Assessment], id: RuleBookId, fallback: Assessment, laminates: set[str]
) -> dict[RuleBookId, Assessment]:
    """The chosen books without the gaps that the fallback fills, then the fallback's checks of those members.

    A gap stays unless the fallback really checks that member, and whatever the fallback cannot do for it
    becomes a gap in turn. Its demands on the `laminates` come with it.
    """
    checked = {one.table.owners[row] for one in fallback.requirements for row in one.rows.tolist()} - {BOAT}
    result, filled, served = {}, set(), []
    for own_id, book in books.items():
        gaps = [
            gap
            for gap in book.gaps
            if own_id is id or not (gap.verdict is Verdict.NOT_COVERED and gap.owner in checked)
        ]
        if len(gaps) < len(book.gaps):
            filled |= {gap.owner for gap in book.gaps if gap.verdict is Verdict.NOT_COVERED} & checked
            served.append(_(own_id.label))
        result[own_id] = replace(book, gaps=gaps)
    if id in books:
        return result
    if not filled:
        wanted = any(gap.verdict is Verdict.NOT_COVERED for book in books.values() for gap in book.gaps)
        whole = [gap for gap in fallback.gaps if gap.owner == BOAT]
        return result | {id: Assessment(gaps=whole, scope=fallback.scope)} if wanted and whole else result
    note, owners = _("Fallback for {books}.").format(books=", ".join(served)), filled | laminates | {BOAT}
    scope = _("As the fallback, it checks {count} members.").format(count=len(filled))
    return result | {
        id: replace(
            fallback,
            requirements=[one.only_for(owners, note) for one in fallback.requirements],
            gaps=[gap for gap in fallback.gaps if gap.owner in owners],
            scope=f"{scope} {fallback.scope}",
            covers_cross_structure=False,
        )
    }
