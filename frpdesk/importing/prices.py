"""A supplier's price list, laid over the project's materials."""

from typing import Any, NamedTuple

from ..errors import InputError
from ..i18n import _
from ..model.editing import edited
from ..model.materials import Core, Fabric, Material, Materials, Sheet
from ..model.money import money_text
from ..model.project import Project
from ..model.record import specs
from .headings import Wanted, price_unit, words
from .reading import Reading

WANTED = [
    *(
        Wanted(field, specs(Fabric)[field], required=field == "price")
        for field in ("name", "code", "price", "currency")
    ),
    *(Wanted(field, specs(Fabric)[field]) for field in ("price_per", "price_date", "pack")),
    Wanted("thickness_mm", specs(Sheet)["thickness_mm"]),
]
_COPIED = ("price", "currency", "price_per", "price_date", "pack")


class Repricing(NamedTuple):
    project: Project
    changes: list[str]
    unknown: list[str]  # the list's rows that name no material of the project


def _price_text(price: float | None, currency: str, per: str) -> str:
    return _("missing") if price is None else f"{money_text(price, currency)}/{per}"


def _key(text: str) -> str:
    return words(text).replace(" ", "")


def _repriced(material: Material, values: dict[str, Any]) -> tuple[Material, str]:
    """A core with a thickness is priced by the square metre of that sheet."""
    thickness = values.get("thickness_mm")
    if isinstance(material, Core) and thickness and values.get("price_per", "m2") == "m2":
        if values.get("currency", material.currency).upper() != material.currency.upper():
            raise InputError(
                _("This core's other sheets are priced in {currency}. Convert the price.").format(
                    currency=material.currency
                )
            )
        sheets = {one.thickness_mm: one.price for one in material.sheets}
        old, new = (_price_text(price, material.currency, "m²") for price in (sheets.get(thickness), values["price"]))
        listed = [
            {"thickness_mm": one, "price": price}
            for one, price in sorted((sheets | {thickness: values["price"]}).items())
        ]
        return edited(material, {("sheets",): listed}), f"{material.name}, {thickness:g} mm: {old} → {new}" * (
            old != new
        )
    changed = edited(material, {(field,): values[field] for field in _COPIED if field in values})
    old, new = (_price_text(one.price, one.currency, _(one.price_per.label)) for one in (material, changed))
    return changed, f"{material.name}: {old} → {new}" * (old != new)


def repriced(reading: Reading, project: Project) -> Repricing:
    """A row finds its material by code or name. It adds none. Raises InputError."""
    lists = {name: list(getattr(project.materials, name)) for name in specs(Materials)}
    known = {
        _key(text): (name, at)
        for name, own in lists.items()
        for at, one in enumerate(own)
        for text in (one.name, getattr(one, "code", one.name))
    }
    headed = next((price_unit(reading.columns[at].unit) for at in reading.positions("price")), None)
    usual = {field: value for field, value in zip(("currency", "price_per"), headed or (), strict=False) if value}
    changes, unknown, seen = [], [], set()
    for line in (line for line in reading.lines() if "price" in line.values):
        names = [line.values[field] for field in ("code", "name") if field in line.values]
        if not names:
            raise reading.grid.fault(line.row, None, _("This price has no name or code. Give one, or remove the row."))
        if not (place := next((known[_key(name)] for name in names if _key(name) in known), None)):
            unknown.append(names[-1])
            continue
        try:
            if (mark := (place, line.values.get("thickness_mm"))) in seen:
                raise InputError(_("This material is priced twice. Remove one row."))
            seen.add(mark)
            lists[place[0]][place[1]], change = _repriced(lists[place[0]][place[1]], usual | line.values)
        except InputError as error:
            raise reading.grid.fault(line.row, None, str(error)) from None
        changes += [change] * bool(change)
    return Repricing(edited(project, {("materials", name): own for name, own in lists.items()}), changes, unknown)
