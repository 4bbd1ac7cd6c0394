"""The published build cost and business case of the 6.2 m catamaran, its slips corrected."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..analysis.pipeline import analyse
from ..analysis.results import Workings, workings_of
from ..estimate.appraisal import Appraisal
from ..estimate.finance import measures
from ..model.project import Project
from ..model.storage import typed_boat
from ..trace.clause import Heading
from ..trace.table import Table, Topic
from .case import Case
from .hull import CATAMARAN, EXACT

# Area in m²; plies of mat 300, mat 450 and roving 600; the core; whether its coats are pigmented; hours for a layer.
_PARTS = (
    (2.21, (2, 2, 2), 7, True, 0.5),
    (27.12, (2, 2, 0), 6, True, 0.5),
    (2.51, (2, 2, 1), 0, False, 0.75),
    (0.184, (2, 2, 1), 0, False, 1),
    (0.712, (2, 2, 1), 0, False, 1),
    (3.44, (2, 2, 0), 6, True, 0.5),
    (17.216, (2, 2, 0), 7, True, 0.5),
    (0.852, (2, 2, 1), 0, False, 0.75),
    (8.278, (2, 2, 0), 7, True, 0.5),
    (0.847, (3, 3, 2), 0, False, 0.75),
    (0.529, (2, 2, 1), 0, False, 0.8),
    (1.418, (2, 2, 0), 6, True, 0.5),
)
_PIGMENT, _WAX = 67_600, 65_650


def _priced(id: str, price: float, **fields: Any) -> dict[str, Any]:
    return {"id": id, "name": id, "price": price, **fields}


def published_build() -> Workings:
    """A pigmented coat is one material, at the price of the blend."""
    coats = {"gel": 35_750.0, "top": 37_050}
    coats |= {f"tinted-{id}": 0.9 * price + 0.1 * _PIGMENT for id, price in coats.items()}
    fabrics = {300: 25_350, 450: 26_650, 600: 29_900}
    materials = {
        "fabrics": [_priced(f"f{w}", price, code=f"f{w}", mass_g_m2=w, fibre_pct=40) for w, price in fabrics.items()],
        "resins": [_priced("resin", 18_850, catalyst="catalyst")],
        "cores": [
            _priced(f"c{t}", price, code=f"c{t}", density_kg_m3=45, adhesive="glue")
            for t, price in ((6, 422_500), (7, 487_500))
        ],
        "gelcoats": [
            *(_priced(id, price, code=id, mass_g_m2=1500) for id, price in coats.items()),
            _priced("tooling", 0.95 * 37_050 + 0.05 * _PIGMENT, code="tooling", mass_g_m2=1500 / 0.95),
        ],
        "supplies": [_priced("catalyst", 33_150), _priced("glue", 22_750)],
    }

    def laminate(id: str, counts: tuple[int, ...], core: int, finishes: list[str]) -> dict[str, Any]:
        plies: list[dict[str, Any]] = [
            {"material": f"f{w}"} for w, count in zip(fabrics, counts, strict=True) for _ply in range(count)
        ]
        plies[1:1] = [{"material": f"c{core}", "thickness_mm": core}] * bool(core)
        return {"id": id, "name": id, "resin": "resin", "plies": [*({"material": one} for one in finishes), *plies]}

    laminates = [laminate("mould", (3, 3, 3), 0, ["tooling"] * 2)]
    laminates += [
        laminate(f"l{at}", one[1], one[2], ["tinted-" * one[3] + id for id in ("gel", "top")])
        for at, one in enumerate(_PARTS)
    ]
    items = [
        {"name": "Plug", "stage": "plug", "price": 1_300_000},
        {"name": "Plug labour", "stage": "plug", "price": 1_500_000, "labour": True},
        {"name": "Mould wax", "stage": "mould", "quantity": 1 / 9, "per": "m2", "price": _WAX},
        {"name": "Wax", "stage": "hull", "quantity": 4.176, "price": _WAX},
        {"name": "Foam", "stage": "hull", "quantity": 0.013868, "price": 468_000},
        {"name": "Engine and outfit", "price": 115_350_000},
    ]
    rates = [{"laminate": f"l{at}", "hours_m2": one[4]} for at, one in enumerate(_PARTS)]
    content = {
        "materials": materials,
        "laminates": laminates,
        "members": [{"name": f"Part {at}", "material": f"l{at}", "area_m2": one[0]} for at, one in enumerate(_PARTS)],
        "weights": [{"name": "Stiffener foam", "mass_kg": 0.485}],
        "quotation": {"wage": 7000, "mould": "mould", "mould_area_m2": 59.682, "items": items, "rates": rates},
    }
    return workings_of(analyse(Project.build(content)))


def published_business(**changes: Any) -> Appraisal:
    """The example's trips and running costs are the published ones."""
    published = {
        "boat_price": 153_484_907,
        "tooling": 0,
        "contingency_pct": 8,
        "fuel_l_month": 783,
        "depreciated": "boats",
    }
    published |= {
        "salvage": 105_000_000,
        "loan": 250_000_000,
        "repayment": "catch_up",
        "unusual_years.1.one_off": 45_000_000,
    }
    project = typed_boat("catamaran-6m").edit(
        {f"business.{field}": value for field, value in (published | changes).items()}
    )
    found = workings_of(analyse(project)).commerce.appraisal
    assert isinstance(found, Appraisal)
    return found


def measures_of(flows: list[float]) -> Table:
    inputs, years = Table("", Topic.BUSINESS), Table("", Topic.BUSINESS, [""] * len(flows))
    inputs.given(Heading("", "r"), 18)
    years.given(Heading("", "y"), np.arange(len(flows)))
    with np.errstate(all="ignore"):
        return measures("", years.given(Heading("", "flow"), flows), years, inputs, "IDR")[0]


def cases() -> Iterator[Case]:
    built = published_build()
    prices = built.commerce.estimate.prices
    assert prices
    stage = prices.stages.value
    for name, expected, actual in (
        ("laminate, kg", 499.46, built.weight.boat.value("m")),
        ("hull material", 22_154_310, stage("material", 2)),
        ("hull labour", 1_877_450, stage("labour", 2)),
        ("hull price", 37_489_546, stage("price", 2)),
        ("mould material", 21_381_568, stage("material", 1)),
        ("mould labour", 2_297_757, stage("labour", 1)),
        ("tooling price", 40_299_748, prices.offer.value("tooling")),
        ("boat price", 152_839_546, prices.offer.value("boat")),
    ):
        yield CATAMARAN.case(f"Catamaran, {name}", expected, actual, 0.0005)
    corrected = {
        "tooling": 38_565_887,
        "contingency_pct": 10,
        "depreciated": "fixed_capital",
        "repayment": "equal_principal",
    }
    for title, found, capital, fares, views in (
        (
            "published inputs",
            published_business(),
            540_560_164,
            107.71,
            ((-83_045_147, 13.861, 5.7635), (-82_802_833, 12.405, 7.3318)),
        ),
        (
            "corrected inputs",
            published_business(**corrected),
            593_601_540,
            112.64,
            ((-136_086_523, 11.714, 6.4009), (-134_585_881, 9.9807, 7.7469)),
        ),
    ):
        yield CATAMARAN.case(f"Catamaran, {title}, capital", capital, found.capital.value("capital"), within=20)
        yield CATAMARAN.case(
            f"Catamaran, {title}, break-even fares", fares, found.break_even.value("fares"), within=0.01
        )
        for view, (table, _workings), expected_values in zip(("project", "equity"), found.views, views, strict=True):
            for symbol, expected, within in zip(
                ("NPV", "IRR", "payback"), expected_values, (20, 0.01, 0.001), strict=True
            ):
                yield CATAMARAN.case(
                    f"Catamaran, {title}, {view} {symbol}", expected, table.value(symbol), within=within
                )
    years = published_business().years
    yield CATAMARAN.case("Catamaran, break-even trips in year 2", 2694, years.value("trips_0", 2), within=0.5)
    yield CATAMARAN.case("Catamaran, debt cover in year 1", 1.1997, years.value("cover", 1), within=0.001)
    for kind, interest, principal in (
        ("catch_up", 48_958_333, 75e6),
        ("equal_principal", 48_842_593, 55_555_556),
        ("annuity", 49_261_075, 76_184_598),
    ):
        years = published_business(repayment=kind).years
        yield EXACT.case(
            f"Loan, {kind.replace('_', ' ')}, interest in year 1", interest, years.value("interest", 1), within=20
        )
        yield EXACT.case(
            f"Loan, {kind.replace('_', ' ')}, principal in year 5", principal, years.value("principal", 5), within=20
        )
    two = measures_of([-100, 230, -132])
    yield from EXACT.cases(
        ("The first of two IRRs", "The second of two IRRs"), (10, 20), map(two.value, ("IRR", "IRR_2")), 1e-9
    )
    yield EXACT.case("Payback after a relapse", 2.5, measures_of([-100, 120, -50, 60]).value("payback"), 1e-9)
