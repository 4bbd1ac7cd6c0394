"""Results as plain tables. Their names and columns are part of the public interface."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..analysis.remedies import NO_REMEDY, failing_members
from ..analysis.results import Results, Workings, workings_of
from ..errors import InputError
from ..i18n import _
from ..importing.cells import as_plain_text
from ..laminate.skins import SYMBOLS
from ..trace.checks import Check, Verdict
from ..trace.table import Table, Topic
from .coupons import SERIES_COLUMNS, series_row
from .wording import members_of

if TYPE_CHECKING:
    import pandas as pd

CHECK_COLUMNS = (
    "member",
    "rules",
    "item",
    "required",
    "actual",
    "unit",
    "utilisation",
    "verdict",
    "basis",
    "clause",
    "note",
)


class Plain(NamedTuple):
    columns: Sequence[str]
    rows: list[Sequence[Any]]


def _known(value: float | None) -> float | None:
    return value if value == value else None


def _check_row(check: Check) -> tuple[Any, ...]:
    required, actual = (_known(cell.value) if cell else None for cell in (check.required, check.actual))
    numbers = (required, actual, check.unit, _known(check.utilisation))
    basis = check.basis.label if check.required else ""
    return (check.member, check.rules, check.item, *numbers, check.verdict.label, basis, check.clause, check.reason)


def _checks(workings: Workings) -> Plain:
    return Plain(CHECK_COLUMNS, [_check_row(check) for check in workings.checks])


def _loads(workings: Workings) -> Plain:
    rows: list[Sequence[Any]] = [
        (
            rules,
            name or _("Whole boat"),
            symbol,
            float(column.values[row]),
            column.heading.unit,
            column.heading.label,
            column.basis.label,
        )
        for rules, table in workings.tables
        if table.topic is Topic.LOADS
        for row, name in enumerate(table.names)
        for symbol, column in table.columns.items()
        if column.source(row) and not column.heading.choices
    ]
    return Plain(("rules", "member", "symbol", "value", "unit", "quantity", "basis"), rows)


def _picked(tables: Sequence[Table], first: str, **symbols: str) -> Plain:
    rows: list[Sequence[Any]] = [
        (name, *(table.value(symbol, row) for symbol in symbols.values()))
        for table in tables
        for row, name in enumerate(table.names)
    ]
    return Plain((first, *symbols), rows)


def _plies(workings: Workings) -> Plain:
    plies = workings.boat.stock.plies
    symbols = {"mass_g_m2": "w", "fibre_pct": "psi", "angle_deg": "theta", "thickness_mm": "t", "resin_kg_m2": "r"}
    rows: list[Sequence[Any]] = [
        (
            layup.laminate.name,
            number,
            plies.materials[row].name,
            *(plies.table.value(one, row) for one in symbols.values()),
        )
        for layup in plies.layups
        for number, row in enumerate(layup.rows, 1)
    ]
    return Plain(("laminate", "ply", "material", *symbols), rows)


def _skins(workings: Workings) -> Plain:
    return _picked([workings.boat.stock.skins.table], "skin", fibre_g_m2="W", fibre_pct="psi", **SYMBOLS)


def _comparison(workings: Workings) -> Plain:
    comparison, names = workings.comparison, members_of(workings)
    rows: list[Sequence[Any]] = [
        (
            names.get(owner, (one.check.member,))[0],
            one.book.value,
            one.pressure.value if one.pressure else None,
            *_check_row(one.check)[2:8],
            one.governs,
        )
        for owner in comparison.owners
        for one in comparison.of(owner)
    ]
    return Plain(("member", "rules", "pressure_kn_m2", *CHECK_COLUMNS[2:8], "governs"), rows)


def _guidance(workings: Workings) -> Plain:
    rows: list[Sequence[Any]] = [
        (
            name,
            table.texts["Of"][row],
            table.value("guide", row),
            table.value("actual", row) if table["actual"].source(row) else None,
            table.texts["Unit"][row],
            table.texts["Clause"][row],
        )
        for table in workings.guidance[-1:]
        for row, name in enumerate(table.names)
    ]
    return Plain(("detail", "of", "guidance", "actual", "unit", "clause"), rows)


def _tonnage(workings: Workings) -> Plain:
    rows: list[Sequence[Any]] = [
        (symbol, float(column.values[0]), column.heading.unit, column.heading.label, column.basis.label)
        for symbol, column in workings.tonnage.columns.items()
    ]
    return Plain(("symbol", "value", "unit", "quantity", "basis"), rows)


def _series(workings: Workings) -> Plain:
    rows = (series_row(review) | {"flags": " ".join(flag.code for flag in review.flags)} for review in workings.reviews)
    return Plain(SERIES_COLUMNS, [list(row.values()) for row in rows])


def _as_built(workings: Workings) -> Plain:
    symbols = {"specified_mm": "t_0", "built_mm": "t", "share_pct": "share", "specified_glass_pct": "psi_0"}
    return _picked([workings.audit.table] if workings.audit else [], "where", **symbols, glass_pct="psi")


def _remedies(results: Results) -> Plain:
    rows: list[Sequence[Any]] = []
    for check, remedies in failing_members(results):
        failing = (check.member, check.rules, check.item)
        rows += [(*failing, one.change.text, one.added_kg, one.still_failing) for one in remedies]
        rows += [] if remedies else [(*failing, _(NO_REMEDY), None, None)]
    return Plain(("member", "rules", "item", "remedy", "added_kg", "still_failing"), rows)


_REMEDIES = "remedies"
_TABLES: dict[str, Callable[[Workings], Plain]] = {
    "checks": _checks,
    "loads": _loads,
    "laminates": lambda workings: _picked(
        [workings.boat.stock.platings],
        "laminate",
        thickness_mm="h",
        fibre_g_m2="W",
        fibre_pct="psi",
        resin_kg_m2="r",
        mass_kg_m2="m",
        cost_per_m2="cost",
    ),
    "plies": _plies,
    "skins": _skins,
    "sections": lambda workings: _picked(
        [workings.boat.girder.sections],
        "section",
        reference_modulus_mpa="E_ref",
        area_cm2="A",
        neutral_axis_m="z_NA",
        inertia_m4="I",
        deck_modulus_m3="W_D",
        keel_modulus_m3="W_K",
    ),
    "weight": lambda workings: _picked(workings.weight.parts, "part", mass_kg="m", lcg_m="x", vcg_m="z"),
    "cost": lambda workings: _picked(
        [workings.cost.materials], "material", mass_kg="m", to_buy_kg="m_buy", cost="cost"
    ),
    "comparison": _comparison,
    "guidance": _guidance,
    "tonnage": _tonnage,
    "series": _series,
    "as-built": _as_built,
}


def table_names() -> list[str]:
    """The names that `table` takes."""
    return [*_TABLES, _REMEDIES]


def _plain(results: Results, name: str) -> Plain:
    if name not in table_names():
        message = _("There is no table “{name}”. Choose from: {names}.")
        raise InputError(message.format(name=name, names=", ".join(table_names())))
    return _remedies(results) if name == _REMEDIES else _TABLES[name](workings_of(results))


def table(results: Results, name: str) -> "pd.DataFrame":
    """One result table, unrounded. What is missing or does not apply is NaN."""
    import pandas as pd  # slow to import, and neither the window nor `check` needs it

    columns, rows = _plain(results, name)
    return pd.DataFrame(rows, columns=list(columns))


def table_csv(results: Results, name: str) -> str:
    frame = table(results, name).map(lambda value: as_plain_text(value) if isinstance(value, str) else value)
    return frame.to_csv(index=False, lineterminator="\n")


def summary(results: Results) -> dict[str, Any]:
    """What `frpdesk check --json` prints."""
    workings = workings_of(results)
    return {
        "verdict": results.verdict,
        "utilisation": results.utilisation,
        "to_be_tested": workings.checks.tally(Verdict.TO_BE_TESTED),
        "unconfirmed": workings.checks.unconfirmed,
        "mass_kg": results.mass_kg,
        "cost": results.cost,
        "currency": results.project.costing.currency,
        "missing_prices": workings.cost.unpriced,
        "restrictions": workings.restrictions,
        "warnings": results.warnings,
        "checks": [dict(zip(CHECK_COLUMNS, row, strict=True)) for row in _checks(workings).rows],
    }
