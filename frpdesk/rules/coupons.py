"""A book's minimum laminate properties, which only tests can prove."""

import numpy as np

from ..i18n import N_
from ..laminate.skins import HEADINGS, SYMBOLS
from ..laminate.stock import Stock
from ..trace.arithmetic import lesser
from ..trace.checks import Requirement
from ..trace.column import Indices, Mask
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

    def __init__(self, stock: Stock, plating_rows: Indices, boat: Table) -> None:
        self._skins = stock.skins
        used = np.zeros(len(stock.usable), bool)
        used[plating_rows] = True
        self.skin_row = np.flatnonzero(used[stock.skins.laminate_row])
        self.single: Mask = ~stock.sandwich[stock.skins.laminate_row[self.skin_row]]
        names, owners = (
            [texts[row] for row in self.skin_row] for texts in (self._skins.table.names, self._skins.table.owners)
        )
        super().__init__(N_("What the laminates must reach in tests"), Topic.PANELS, names, owners, boat)

    def require(self, quantity: tuple[str, tuple[str, ...]], least: str, always: Mask | bool = False) -> Requirement:
        """Judged on the weaker of the directions tested. Unless `always`, only where it has been tested."""
        item, fields = quantity
        heading = HEADINGS[SYMBOLS[fields[0]]].called(
            item, SYMBOLS[fields[0]].removesuffix("x").removesuffix("_") + "_test"
        )
        tested = [self._skins.tested(field)[self.skin_row] for field in fields]
        values = [self._skins.table.look(SYMBOLS[field], self.skin_row) for field in fields]
        for rows, value in zip(tested, values, strict=True):
            self.link(heading, value, rows)
        actual = self.apply(lesser, heading, rows=tested[0] & tested[-1] & (len(fields) > 1), a=values[0], b=values[-1])
        any_tested = tested[0] | tested[-1]
        return Requirement(item, self, actual, self.find(least), True, any_tested | always, untested=~any_tested)
