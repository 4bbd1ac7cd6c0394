"""Tying, freeing and splitting in the section editor. Each is one undo step, or raises InputError.

The library's side is imported when it is first used, since a typed boat starts without the hull.
"""

from frpdesk import InputError
from frpdesk.i18n import _
from frpdesk.model.structure import Point, Section

from ..document import Document
from .shown_section import shown_section


def selected_point(document: Document) -> Point | None:
    index = document.section_index()
    points = () if index is None else document.project.sections[index].points
    return next((point for point in points if point.id == document.owner), None)


def _store(document: Document, label: str, section: Section) -> None:
    document.edit(label, {("sections", document.section_index() or 0): section})


def tie_or_free_point(document: Document) -> None:
    """The one that is selected."""
    from frpdesk.design.section_edits import with_point_freed, with_point_tied

    point, index = selected_point(document), document.section_index()
    if point is None or index is None:
        raise InputError(_("Select a point first."))
    if point.tie:
        document.apply(_("Free {name}").format(name=point.name), with_point_freed(document.project, index, point))
    else:
        document.apply(_("Tie {name}").format(name=point.name), with_point_tied(document.project, index, point))


def tie_section(document: Document) -> None:
    from frpdesk.design.section_edits import with_section_tied

    index = document.section_index() or 0
    label = _("Tie {name}").format(name=document.project.sections[index].name)
    document.apply(label, with_section_tied(document.project, index))


def split_selected_strake(document: Document, near: complex | None) -> None:
    """At its middle, if no place is given."""
    from frpdesk.design.section_edits import split_strake
    from frpdesk.geometry.curves import curves_of

    shown = shown_section(document)
    curve = curves_of(shown.cut).get(document.owner) if shown else None
    if not (shown and curve):
        raise InputError(_("Select a strake first."))
    strake = next(strake for strake in shown.entered.strakes if strake.id == document.owner)
    place = curve.point(0.5) if near is None else complex(abs(near.real), near.imag)
    section = split_strake(shown.entered, strake, place, shown.geometry, shown.x_m)
    _store(document, _("Split {name}").format(name=strake.name), section)
    document.select(section.points[-1].id)
