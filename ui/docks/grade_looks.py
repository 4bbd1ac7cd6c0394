"""A member's worst check at some place, as the drawings show it."""

from frpdesk.analysis.grades import Grade
from frpdesk.i18n import _
from frpdesk.trace.checks import Check, Verdict

from ..widgets.grid import Look
from .checks import utilisation_look


def grade_look(grade: Grade) -> Look:
    """A failure is marked, so that colour is not its only signal."""
    look = utilisation_look(Check("", "", "", grade.item, grade.verdict, utilisation=grade.utilisation))
    if grade.verdict is Verdict.FAIL and grade.utilisation is not None:
        return look._replace(text="✗ " + look.text)
    return look


def grade_text(name: str, grade: Grade | None) -> str:
    return f"{name}: {_(grade.item).lower()} {grade_look(grade).text}" if grade else name


def place_text(place: str) -> str:
    """Of a bay or a frame. Any other place has no name of its own."""
    kind, _space, number = place.partition(" ")
    if kind == "bay":
        return _("frames {aft}–{fore}").format(aft=number, fore=int(number) + 1)
    return _("frame {number}").format(number=number) if kind == "frame" else ""
