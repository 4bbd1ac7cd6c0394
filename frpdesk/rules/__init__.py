"""The rule books, behind one small interface."""

from importlib import import_module

from ..model.particulars import BOOK_INPUTS, TWIN_HULL_FIELDS, RuleBookId
from ..model.project import Project, books_of
from .interface import RuleBook

# A book is in the module of its id's name, such as bki_frp, unless it is listed here.
_MODULES = {
    RuleBookId.DNV_1995: "dnv_hslc",
    RuleBookId.DNV_2011: "dnv_hslc",
    RuleBookId.BKI_FISHING: "bki_fishing",
    RuleBookId.LR_1978: "lloyds_1978",
    RuleBookId.ISO_2008: "iso_12215",
    RuleBookId.GL_2011: "steel",
    RuleBookId.IACS_S11: "steel",
}


class _Books(dict[RuleBookId, RuleBook]):
    """A book is imported when it is first asked for, so that the others do not slow the start."""

    def __missing__(self, id: RuleBookId) -> RuleBook:
        module = import_module("." + _MODULES.get(id, id.value.replace("-", "_")), __name__)
        self.update((book.id, book) for book in module.BOOKS)
        return self[id]


BOOKS = _Books()


def inputs_needed(project: Project) -> frozenset[str]:
    """The particulars that the project's books use. A twin hull's cross structure always takes DNV's loads."""
    ids = books_of(project)
    if project.particulars.twin_hull:
        ids += (RuleBookId.DNV_2011,)
    return frozenset(field for id in ids for field in BOOKS[id].inputs)


def unused_particulars(project: Project) -> frozenset[str]:
    """Those that the window hides, since they are for other books or for twin hulls. None may have any effect."""
    unused = frozenset(BOOK_INPUTS) - inputs_needed(project)
    return unused if project.particulars.twin_hull else unused.union(TWIN_HULL_FIELDS)
