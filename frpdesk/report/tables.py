"""Results as plain tables. Their names and columns are part of the public interface."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from ..analysis.remedies import failing_members, no_remedy_text
from ..analysis.results import Results, Workings, workings_of
from ..errors import InputError
from ..i18n import _
from ..importing.cells import as_plain_text
from ..laminate.skins import SYMBOLS
from ..trace.checks import Check, Verdict
from ..trace.table import Table, Topic
from . import arrangement_tables
from .coupons import SERIES_COLUMNS, series_row
from .plain import Plain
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


def _weight(workings: Workings) -> Plain:
    plates, beams, listed = workings.weight.parts
    return _picked([plates, beams, workings.take_off.foam, listed], "part", mass_kg="m", lcg_m="x", vcg_m="z")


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


def _named(table: Table | None, first: str, **symbols: str) -> Plain:
    """A quantity that the table lacks is NaN."""
    if table is None:
        return Plain((first, *symbols), [])
    columns = [table[one].values.tolist() if one in table.columns else [None] * table.size for one in symbols.values()]
    return Plain((first, *symbols), list(zip(table.names, *columns, strict=True)))


def _hydrostatics(workings: Workings) -> Plain:
    from ..hull.hydrostatics import SYMBOLS

    found = workings.afloat.hydrostatics
    symbols = {"displacement_t": "Delta", **SYMBOLS, "cb": "C_b", "cm": "C_m", "cp": "C_p", "cwp": "C_wp"}
    columns, rows = _named(found.table if found else None, "", draught_m="T", **symbols)
    return Plain(columns[1:], [row[1:] for row in rows])


def _conditions(workings: Workings) -> Plain:
    found = workings.afloat.conditions
    weights = {"mass_kg": "m", "ballast_kg": "m_b", "lcg_m": "LCG", "kg_m": "KG"}
    position = {"draught_m": "T", "trim_m": "trim", "freeboard_m": "F", "gm_m": "GM", "flooding_deg": "phi_f"}
    return _named(found.table if found else None, "condition", **weights, **position)


def _levers(workings: Workings) -> Plain:
    found, rows = workings.afloat.conditions, list[Sequence[Any]]()
    for row, state, *_angles in found.curves if found else ():
        rows += [(found and found.table.names[row], *pair) for pair in zip(state.heel_deg, state.gz, strict=True)]
    return Plain(("condition", "heel_deg", "gz_m"), rows)


def _power(workings: Workings) -> Plain:
    power = workings.afloat.power
    symbols = {"speed_kn": "V_k", "froude": "Fn", "resistance_kn": "R_T", "effective_kw": "P_E", "engine_kw": "P_I"}
    columns, rows = _named(power.curve if power else None, "", **symbols, fuel_l_h="q", range_nmi="D")
    broken = zip(rows, power.broken if power else (), strict=True)
    return Plain((*columns[1:], "out_of_range"), [(*row[1:], "; ".join(limits)) for row, limits in broken])


def _quotation(workings: Workings) -> Plain:
    prices, symbols = workings.commerce.estimate.prices, ("material", "labour", "allowance", "margin", "price")
    return _named(prices.stages if prices else None, "stage", **{symbol: symbol for symbol in symbols})


def _purchases(workings: Workings) -> Plain:
    found = workings.commerce.purchases[0]
    columns, rows = _named(found, "material", needed="need", pack="pack", packs="packs", to_buy="buy", cost="cost")
    return Plain((*columns, "unit"), [(*row, unit) for row, unit in zip(rows, found.texts["Counted in"], strict=True)])


def _cash_flow(workings: Workings) -> Plain:
    found = workings.commerce.appraisal
    earned = {"revenue": "revenue", "running_cost": "running", "interest": "interest", "tax": "tax", "profit": "net"}
    cash = {"principal": "principal", "project": "project", "equity": "owner", "cash": "cash", "debt_cover": "cover"}
    columns, rows = _named(None if isinstance(found, str) else found.years, "", year="y", **earned, **cash)
    return Plain(columns[1:], [row[1:] for row in rows])


def _appraisal(workings: Workings) -> Plain:
    found, symbols = workings.commerce.appraisal, ("NPV", "IRR", "IRR_2", "payback", "payback_d")
    views = zip(("project", "equity"), () if isinstance(found, str) else found.views, strict=False)
    rows: list[Sequence[Any]] = [
        (view, *(own.value(one) if one in own.columns else None for one in symbols)) for view, (own, _workings) in views
    ]
    return Plain(("view", "npv", "irr_pct", "second_irr_pct", "payback_years", "discounted_payback_years"), rows)


def _remedies(results: Results) -> Plain:
    rows: list[Sequence[Any]] = []
    for check, remedies in failing_members(results):
        failing = (check.member, check.rules, check.item)
        rows += [(*failing, one.change.text, one.added_kg, one.still_failing) for one in remedies]
        rows += [] if remedies else [(*failing, no_remedy_text(results, check), None, None)]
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
    "weight": _weight,
    "cost": lambda workings: _picked(
        [workings.cost.materials], "material", mass_kg="m", to_buy_kg="m_buy", cost="cost"
    ),
    "comparison": _comparison,
    "guidance": _guidance,
    "tonnage": _tonnage,
    "series": _series,
    "as-built": _as_built,
    "hydrostatics": _hydrostatics,
    "conditions": _conditions,
    "gz": _levers,
    "stability": lambda workings: Plain(CHECK_COLUMNS, [*map(_check_row, workings.afloat.checks)]),
    "power": _power,
    "quotation": _quotation,
    "purchases": _purchases,
    "cash-flow": _cash_flow,
    "appraisal": _appraisal,
    "bulkheads": arrangement_tables.bulkheads,
    "spaces": arrangement_tables.spaces,
    "frames": arrangement_tables.frames,
    "equipment": arrangement_tables.equipment,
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
        "stability_verdict": results.stability_verdict,
        "utilisation": results.utilisation,
        "to_be_tested": workings.checks.tally(Verdict.TO_BE_TESTED),
        "unconfirmed": workings.checks.unconfirmed,
        "mass_kg": results.mass_kg,
        "cost": results.cost,
        "currency": results.project.costing.currency,
        "missing_prices": workings.cost.unpriced,
        "restrictions": workings.restrictions,
        "warnings": [*results.warnings, *(notice.text for notice in workings.afloat.notices)],
        "checks": [dict(zip(CHECK_COLUMNS, row, strict=True)) for row in _checks(workings).rows],
    }
