"""From the design to the quotation, the shop's papers and the business case. Each is made when first asked for."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..estimate import shop
from ..estimate.appraisal import Appraisal, Venture
from ..estimate.cost import Cost
from ..estimate.equipment import equipment_table
from ..estimate.quotation import Estimate, estimate_of
from ..estimate.takeoff import TakeOff
from ..i18n import _
from ..laminate.stock import Stock
from ..memo import lazy
from ..model.money import money_text
from ..model.project import Project
from ..trace.column import Column
from ..trace.table import Table

if TYPE_CHECKING:
    from .afloat import Afloat


def waiting_for(missing: list[str]) -> str:
    return _("This is waiting for {things}.").format(things=", ".join(dict.fromkeys(missing)))


class Commerce:
    def __init__(
        self, project: Project, take_off: TakeOff, stock: Stock, cost: Cost, afloat: "Callable[[], Afloat]"
    ) -> None:
        self._project, self._take_off, self._stock, self._cost, self._afloat = project, take_off, stock, cost, afloat

    @lazy
    def equipment(self) -> Table:
        return equipment_table(self._project.weights, self._project.costing.currency)

    @lazy
    def estimate(self) -> Estimate:
        return estimate_of(self._project, self._take_off, self._stock, self._cost, self.equipment)

    @lazy
    def purchases(self) -> list[Table]:
        return shop.purchases(self._project.quotation, self._cost, self._stock, self.equipment)

    @lazy
    def cards(self) -> shop.Cards:
        return shop.cards_of(self._take_off, self._stock, self._project.members)

    @lazy
    def repairs(self) -> Table:
        return shop.repairs_of(self._project.quotation.repairs, self._take_off, self._stock)

    def _fuel(self) -> Column | None:
        """At the service speed or, if the engine is too small for that, at the speed that it gives."""
        if not (power := self._afloat().power):
            return None
        tables = [table for table in (power.service, power.reached) if table.size]
        return min(tables, key=lambda table: table.value("V_k"))["q"] if power.service.size else None

    @lazy
    def appraisal(self) -> Appraisal | str:
        """Or why there is none."""
        project, settings, prices = self._project, self._project.business, self.estimate.prices
        if not settings.trades:
            return _("Add the trips that the boat will make, to see whether it pays.")
        by_hours = settings.fuel_l_month is None and any(trade.hours for trade in settings.trades)
        fuel = self._fuel() if by_hours else 0.0
        missing = [] if prices or settings.boat_price is not None else [*self.estimate.missing]
        missing += [_("the price of {name}").format(name=one.name) for one in settings.expenses if one.price is None]
        missing += [_("the fuel price")] * bool(settings.fuel_price is None and (by_hours or settings.fuel_l_month))
        missing += [_("the fuel a month, since the powering has no answer")] * (fuel is None)
        missing += [_("the price of the plug and moulds")] * bool(
            not prices and settings.tooling is None and project.quotation.mould
        )
        if missing or fuel is None:
            return waiting_for(missing)
        quoted: dict[str, Column | float] = {"N": project.quotation.boats, "boat": 0, "tooling": 0}
        quoted |= prices.offer.columns if prices else {}
        boat = quoted["boat"] if settings.boat_price is None else settings.boat_price
        boats, tooling = quoted["N"], quoted["tooling"] if settings.tooling is None else settings.tooling
        found = Appraisal(Venture(settings, project.costing.currency, boats, boat, tooling, fuel))
        if found.capital.value("equity") < 0:
            text = _("The loan is more than the whole capital, {capital}. Lower it.")
            return text.format(capital=money_text(found.capital.value("capital"), project.costing.currency))
        return found

    @lazy
    def business_tables(self) -> list[Table]:
        return [] if isinstance(self.appraisal, str) else self.appraisal.tables

    @property
    def tables(self) -> list[Table]:
        repairs = [self.repairs] if self.repairs.size else []
        equipment = [self.equipment] if self.equipment.size else []
        return [*self.estimate.tables, *self.purchases, *equipment, *self.cards[:2], *repairs, *self.business_tables]
