"""Thickness and glass content as built, against the specification, zone by zone."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ..i18n import N_, _
from ..laboratory.flags import THINNEST_SHARE
from ..laboratory.reduction import Laboratory
from ..model.project import BOAT
from ..model.structure import Zone
from ..model.testing import Gauging, SkinSide, Trial
from ..trace.arithmetic import added, difference
from ..trace.checks import Findings, Gap, Notice
from ..trace.clause import PROJECT_CHOICE, Heading, Value, clause
from ..trace.column import Cell
from ..trace.sources import Groups, Least
from ..trace.table import Table, Topic, indices
from .stock import Stock

_SPECIFIED, _BUILT = Heading(N_("Specified thickness"), "t_0", "mm"), Heading(N_("Built thickness"), "t", "mm")
_NOMINAL = Heading(N_("Specified glass"), "psi_0", "%", 1)
_BURNT = _NOMINAL.called(N_("Measured glass"), "psi")

NOTHING_GAUGED = Table(N_("Gaugings by zone"), Topic.TESTS, [])
for _heading in (_SPECIFIED, _BUILT):
    NOTHING_GAUGED.given(_heading, [])


@clause(N_("Built over specified"), "share", "%", PROJECT_CHOICE, 0)
def _share(t: Value, t_0: Value) -> Value:
    return 100 * t / t_0


@clause(N_("Finding"), "finding", "", PROJECT_CHOICE, choices=(N_("under 95 %"), N_("thick enough")))
def _finding(share: Value) -> Value:
    return np.where(share >= 100 * THINNEST_SHARE * (1 - 1e-9), 1, 0)


class Audit(Findings):
    """`gauged` has a row for each zone and laminate that was gauged. `table` repeats those, and adds the series."""

    def __init__(
        self, gaugings: Sequence[Gauging], laboratory: Laboratory, stock: Stock, used: Mapping[Zone, Sequence[int]]
    ) -> None:
        """`used` are the rows of the platings in each zone."""
        super().__init__()
        self.gauged = self._gauged(gaugings, stock, used)
        self.table = self._with_series(laboratory, stock, used)
        text = _("{where} is built {share:.0f} % as thick as specified. The checks use that only if it is typed.")
        share = self.table["share"].values[: self.gauged.size]
        self.notices = [
            Notice(text.format(where=self.gauged.names[row], share=share[row]), self.gauged.owners[row])
            for row in np.flatnonzero(self.table["finding"].values[: self.gauged.size] == 0)
        ]
        self.tables = [table for table in (*self.tables, self.gauged, self.table) if table.size]

    def _gauged(self, gaugings: Sequence[Gauging], stock: Stock, used: Mapping[Zone, Sequence[int]]) -> Table:
        platings, groups = stock.platings, defaultdict(list)
        for position, one in enumerate(gaugings):
            rows = stock.rows([(one.laminate, None)]).tolist() if one.laminate else used.get(one.zone, ())
            if usable := [row for row in rows if stock.usable[row] and not stock.metal[row]]:
                groups[one.zone, max(usable, key=lambda row: platings.value("h", row))].append(position)
            else:
                reason = _("No laminate is used in its zone. Choose its laminate.")
                self.gaps.append(Gap(BOAT, one.name or _(one.zone.label), N_("As built"), reason))
        detail = Table(N_("Gaugings"), Topic.TESTS, [one.name or str(n) for n, one in enumerate(gaugings, 1)])
        detail.texts[N_("Zone")] = [_(one.zone.label) for one in gaugings]
        self.tables.append(detail)
        names = [f"{_(zone.label)}: {platings.names[row]}" for zone, row in groups]
        table = Table(N_("Gaugings by zone"), Topic.TESTS, names, [platings.owners[row] for _zone, row in groups])
        for heading, field in ((_BUILT, "thickness_mm"), (_BURNT, "fibre_pct")):
            values = np.array([getattr(one, field) for one in gaugings], float)
            column = detail.entered(heading.symbol, Gauging, field, values, ~np.isnan(values))
            members = [[at for at in group if not np.isnan(values[at])] for group in groups.values()]
            filled = np.array([bool(group) for group in members], bool)
            table.total(heading, column, Groups.listing(members, table.size), "mean", rows=filled)
        row = indices([row for _zone, row in groups])
        outer, inner, cored = (
            *(stock.skins.table.look("t_0", of[row]) for of in (stock.outer, stock.inner)),
            stock.sandwich[row],
        )
        skins = table.apply(added, _SPECIFIED.called(N_("Both skins"), "t_s"), cored, a=outer, b=inner)
        table.link(_SPECIFIED, outer, ~cored)
        table.apply(added, _SPECIFIED, cored, a=skins, b=platings.look("c", row))
        table.link(_NOMINAL, platings.look("psi", row))
        return table

    def _with_series(self, laboratory: Laboratory, stock: Stock, used: Mapping[Zone, Sequence[int]]) -> Table:
        gauged, skins = self.gauged, stock.skins.table
        headings = (_SPECIFIED, _BUILT, _NOMINAL, _BURNT)
        lines: list[tuple[str, str, Sequence[Cell | None]]] = [
            (name, _("gaugings"), [gauged[one.symbol].cell(row) for one in headings])
            for row, name in enumerate(gauged.names)
        ]
        for one in laboratory.reduced:
            series, row = one.series, stock.rows([(one.series.laminate, None)])[0]
            built, burnt = one.cell("h") or one.cell("t_1"), one.cell("mean") if series.test is Trial.BURN_OFF else None
            if stock.usable[row] and series.id not in stock.skins.evidence.stale and (built or burnt):
                skin = (stock.inner if series.skin is SkinSide.INNER else stock.outer)[row]
                zones = ", ".join(_(zone.label) for zone, rows in used.items() if row in rows) or _("Profiles")
                cells = [skins["t_0"].cell(skin), built, skins["psi"].cell(skin), burnt]
                lines.append((f"{zones}: {skins.names[skin]}", series.name, cells))
        table = Table(N_("As built, against the specification"), Topic.TESTS, [line[0] for line in lines])
        table.texts[N_("Measured by")] = [line[1] for line in lines]
        for position, heading in enumerate(headings):
            found = [line[2][position] for line in lines]
            table.least(heading, Least([[cell] if cell and cell.source else [] for cell in found]))
        table.apply(_finding, rows=table.apply(_share, rows=table["t"].filled()).filled())
        table.apply(
            difference, _NOMINAL.called(N_("Glass, difference"), "dpsi"), table["psi"].filled(), a="psi", b="psi_0"
        )
        return table
