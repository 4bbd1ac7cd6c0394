"""The rule books, behind one small interface."""

from ..model.particulars import RuleBookId
from . import dnv_hslc
from .interface import RuleBook

BOOKS: dict[RuleBookId, RuleBook] = {book.id: book for book in dnv_hslc.BOOKS}
