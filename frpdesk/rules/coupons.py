"""A book's minimum laminate properties, which only tests can prove."""

import numpy as np

from ..i18n import N_
from ..laboratory.statistics import Statistic
from ..laminate.evidence import GLASS
from ..laminate.skins import HEADINGS, SYMBOLS
from ..laminate.stock import Stock
from ..model.laminates import Evidence
from ..trace.checks import Requirement
from ..trace.column import Cell, Indices, Mask
from ..trace.sources import Least
from ..trace.table import Table, Topic

# Each property, with its fields by direction.
TENSILE = (N_("Tensile strength"), ("tensile_x_mpa", "tensile_y_mpa"))
FLEXURAL = (N_("Flexural strength"), ("flexural_x_mpa", "flexural_y_mpa"))
COMPRESSIVE = (N_("Compressive strength"), ("compressive_x_mpa", "compressive_y_mpa"))
MODULUS = (N_("Tensile modulus"), ("modulus_x_mpa", "modulus_y_mpa"))
FLEXURAL_MODULUS = (N_("Flexural modulus"), ("flexural_modulus_x_mpa", "flexural_modulus_y_mpa"))
SHEAR = (N_("In-plane shear strength"), ("shear_strength_mpa",))
SHEAR_MODULUS = (N_("Shear modulus"), ("shear_modulus_mpa",))


class CouponTable(Table):
    """A row for each skin of the given platings."""

    def __init__(self, stock: Stock, plating_rows: Indices, boat: Table, statistic: Statistic) -> None:
        self._skins, self._statistic = stock.skins, statistic
        used = np.zeros(len(stock.usable), bool)
        used[plating_rows] = True
        self.skin_row = np.flatnonzero(used[stock.skins.laminate_row])
        self.single: Mask = ~stock.sandwich[stock.skins.laminate_row[self.skin_row]]
        names, owners = (
            [texts[row] for row in self.skin_row] for texts in (self._skins.table.names, self._skins.table.owners)
        )
        super().__init__(N_("What the laminates must reach in tests"), Topic.PANELS, names, owners, boat)

    def add_glass_content(self) -> None:
        """As burnt off, or else nominal. More glass asks for more strength, so of several series the highest counts."""
        nominal = self._skins.table.look("psi", self.skin_row)
        burnt = [[one.cell() for one in self._skins.measures(row, GLASS)] for row in self.skin_row]
        self.link(nominal.heading, nominal)
        self.least(nominal.heading, Least([sorted(cells, key=lambda cell: cell.value)[-1:] for cells in burnt]))

    def _judged(self, row: int, field: str) -> list[Cell]:
        """This book's own statistic of the attached series, whatever another book makes the checks use."""
        if measures := self._skins.measures(row, field):
            return [one.cell(self._statistic) for one in measures]
        known = self._skins.known[row]
        is_tested = known.evidence is Evidence.TESTED and getattr(known, field) is not None
        return [self._skins.table[SYMBOLS[field]].cell(row)] if is_tested else []

    def require(self, quantity: tuple[str, tuple[str, ...]], least: str, always: Mask | bool = False) -> Requirement:
        """Judged on the weaker of the directions tested. Unless `always`, only where it has been tested."""
        item, fields = quantity
        heading = HEADINGS[SYMBOLS[fields[0]]].called(
            item, SYMBOLS[fields[0]].removesuffix("x").removesuffix("_") + "_test"
        )
        cells = [[cell for field in fields for cell in self._judged(row, field)] for row in self.skin_row.tolist()]
        actual = self.least(heading, Least(cells))
        any_tested = actual.filled()
        return Requirement(item, self, actual, self.find(least), True, any_tested | always, untested=~any_tested)
