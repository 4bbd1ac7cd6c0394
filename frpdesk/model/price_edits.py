"""Edits as a person makes them: a sum is read in its currency, and a changed price takes today's date."""

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from ..errors import InputError
from .editing import edited, value_at
from .fields import Money
from .materials import Material, Materials
from .point_edits import with_typed_points_freed
from .record import Path, Record, located, specs, trail_to

R = TypeVar("R", bound=Record)
_PRICE_FIELDS = ("price", "currency", "price_per", "sheets")


def currency_at(project: Any, path: Path) -> str:
    """A material's own, within one; else the project's."""
    is_in_a_material = (
        path[:1] == ("materials",) and len(path) > 2 and path[2] in range(len(value_at(project, path[:2])))
    )
    currency: str = value_at(project, path[:3]).currency if is_in_a_material else project.costing.currency
    return currency


def typed_sum(
    text: str, kind: type[Record], field: str, currency: str, mark: str | None = None
) -> dict[str, float | str]:
    """The values that it sets: `$2.50/kg` sets three of a material's. Raises ValueError."""
    from .amounts import Terms, amount_in, values_for  # not needed to start

    amount = amount_in(text, Terms(), currency, mark)
    return values_for(amount, field, issubclass(kind, Material), currency)


def edited_by_hand(project: R, changes: Mapping[Path, Any]) -> R:
    """Raises InputError."""
    sums = {path: text for path, text in changes.items() if _is_a_typed_sum(project, path, text)}
    others = {path: value for path, value in changes.items() if path not in sums}
    read: dict[Path, Any] = {}
    for path, text in sums.items():
        owner, field = path[:-1], str(path[-1])
        currency = _currency_after(project, others, owner)
        try:
            values = typed_sum(text, type(value_at(project, owner)), field, currency)
        except ValueError as error:
            raise InputError(located(trail_to(type(project), project, path), str(error))) from None
        read |= {(*owner, name): value for name, value in values.items()}
    after = with_typed_points_freed(project, edited(project, others | read), changes)
    return with_price_dates(project, after)


def _is_a_typed_sum(project: Record, path: Path, value: Any) -> bool:
    if not (isinstance(value, str) and value.strip() and path and isinstance(path[-1], str)):
        return False
    owner: Record = value_at(project, path[:-1])
    return isinstance(specs(type(owner)).get(path[-1]), Money)


def _currency_after(project: Record, changes: Mapping[Path, Any], owner: Path) -> str:
    """The same edit may change the currency too."""
    path = (*owner[:3], "currency") if owner[0] == "materials" else ("costing", "currency")
    if isinstance(changes.get(path), str):
        return str(specs(Material)["currency"].parse(changes[path][:8] or "?"))
    return currency_at(project, owner)


def with_price_dates(before: Any, after: R) -> R:
    """A date that was changed with its price stands."""
    materials = value_at(after, ("materials",))
    if materials is before.materials:
        return after
    earlier = {material.id: material for material in before.materials.every()}
    dates: dict[Path, Any] = {
        ("materials", kind, position, "price_date"): datetime.date.today().isoformat()
        for kind in specs(Materials)
        for position, material in enumerate(getattr(materials, kind))
        if _needs_a_date(material, earlier.get(material.id))
    }
    return edited(after, dates) if dates else after


def _needs_a_date(material: Material, earlier: Material | None) -> bool:
    if material.price is None and not getattr(material, "sheets", ()):
        return False
    if earlier is None:
        return not material.price_date
    changed = any(getattr(material, field, None) != getattr(earlier, field, None) for field in _PRICE_FIELDS)
    return changed and material.price_date == earlier.price_date
