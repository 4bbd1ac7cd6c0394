"""The rule books, behind one small interface."""

from ..model.particulars import RuleBookId
from ..model.project import Project
from . import bki_fishing, bki_frp, dnv_hslc, iso_12215, lloyds_1978
from .interface import RuleBook

BOOKS: dict[RuleBookId, RuleBook] = {
    book.id: book for source in (dnv_hslc, bki_frp, bki_fishing, lloyds_1978, iso_12215) for book in source.BOOKS
}


def inputs_needed(project: Project) -> set[str]:
    """The particulars that the project's books use. A twin hull's cross structure always takes DNV's loads."""
    twin = project.particulars.twin_hull
    ids = [*project.rules, project.fallback_rules, RuleBookId.DNV_2011 if twin else None]
    return {field for id in ids if id for field in BOOKS[id].inputs if twin or field != "hull_breadth_m"}
