"""Members outside the sections, pillars, and a twin hull's cross structure."""

from collections.abc import Sequence
from typing import Any

from frpdesk.i18n import N_, _
from frpdesk.model.structure import CrossMember, Member, Pillar, Zone
from frpdesk.structure.elements import FRAME_SUFFIX, GIRDER_SUFFIX

from ..document import Document
from ..widgets.record_rows import RecordRows
from ..widgets.record_table import RecordTable
from .section import HEAD_FIELDS, utilisation_column


def _blank_member(others: Sequence[Member]) -> dict[str, Any]:
    return {"zone": Zone.WATERTIGHT_BULKHEAD, "material": others[-1].material if others else None}


def members_table(document: Document) -> RecordTable:
    columns = (
        *(
            "name",
            "zone",
            "material",
            utilisation_column(document),
            "length_m",
            "width_m",
            "x_m",
            "z_m",
            "area_m2",
            "count",
        ),
        *("stiffener", utilisation_column(document, N_("Stiffener\nutil."), FRAME_SUFFIX), "span_m", "stiffener_ends"),
        *("girder", utilisation_column(document, N_("Girder\nutil."), GIRDER_SUFFIX), "girder_span_m"),
        *("edges", "slope_deg", "vcg_m", *HEAD_FIELDS),
    )
    rows = RecordRows(document, Member, lambda: ("members",), _("member"), _blank_member)
    empty = _("Place bulkheads, decks and houses in Arrangement, or add a member here by its largest panel.")
    placeholders = {"vcg_m": lambda _row, member: member.z_m}
    return RecordTable(rows, columns, empty, placeholders, {"zone": 17, "material": 10})


def cross_structure_table(document: Document) -> RecordTable:
    columns = (
        "name",
        "profile",
        "count",
        utilisation_column(document),
        "plating",
        "top_plating",
        "spacing_m",
        "x_m",
        "z_m",
        "weighed",
    )
    rows = RecordRows(document, CrossMember, lambda: ("cross_members",), _("cross member"))
    empty = _("For twin hulls only: add the beams and bulkheads that run from hull to hull.")
    return RecordTable(rows, columns, empty, widths={"name": 12})


def pillars_table(document: Document) -> RecordTable:
    columns = (
        *("name", "material", utilisation_column(document), "length_m", "area_cm2", "gyration_cm"),
        *("carried_m2", "deck_load_t_m2", "x_m"),
    )
    rows = RecordRows(document, Pillar, lambda: ("pillars",), _("pillar"))
    return RecordTable(rows, columns, _("Only BKI FRP ships checks pillars. Put their weight in the weight list."))
