"""More pressure, spacing or span never lowers what a book demands, save where the book itself does."""

import random

import pytest

from frpdesk.model.particulars import FRP_BOOKS, RuleBookId
from tests.boats import boat, laminate, member, work

PARTICULARS = {"length_overall_m": 12, "speed_kn": 20}
OWNERS = ("panel", "panel:frame")
ZONES = ("keel", "bottom", "side", "transom", "weather_deck", "watertight_bulkhead", "house_front")
LAMINATES = [
    laminate("solid", "M300 + 4 M450 + 3 WR800"),
    laminate("stacked", "M450 + 3 TX1200"),
    laminate("sandwich", "M450 + WR800 + M450 + PVC100/20 + M450 + WR800 + M450"),
]
PRESSURES = {"dnv": "p_sl", "bki-frp": "h_s", "bki-fishing": "P_b", "iso": "P"}
# Where a demand may fall although the pressure has not, and to what share of itself at the least.
EXCEPTIONS = {
    # Plate theory: a clamped plate about 2.5 times as long as it is wide bends a little more than an endless one.
    "dnv": dict.fromkeys(("Bending stress", "Outer skin stress", "Inner skin stress", "Deflection"), 0.97),
    # Annex H: a longer panel carries less of its load the long way.
    "iso": {"Ply stress, long way": 0.5},
}
AREA_REDUCES_PRESSURE = ("dnv", "iso")


def demands(rules, panel, overrides=()):
    """And the design pressures, as the item `pressure`."""
    workings = work(boat(PARTICULARS, overrides, laminates=LAMINATES, members=[panel], rules=[rules]))
    found = {
        (check.owner, check.item): (check.required if check.is_minimum else check.actual).value
        for check in workings.checks
        if check.owner in OWNERS and check.actual
    }
    judged = [one for owner in OWNERS for one in workings.comparison.of(owner) if one.pressure]
    return found | {(one.check.owner, "pressure"): one.pressure.value for one in judged}


def random_panel(chance, zones=ZONES):
    return member(
        zone=chance.choice(zones),
        material=chance.choice(LAMINATES)["id"],
        **{"length_m": chance.uniform(0.3, 2), "width_m": chance.uniform(0.3, 1.2), "span_m": chance.uniform(0.5, 3)},
        **{"x_m": chance.uniform(0, 10.8), "z_m": chance.uniform(0, 1.4), "slope_deg": 0, "top_m": 1.55},
        stiffener="hat",
    )


def lowered(before, after):
    return {key: after[key] / value for key, value in before.items() if after.get(key, value) < value * (1 - 1e-9)}


@pytest.mark.parametrize("rules", [id.value for id in FRP_BOOKS])
def test_larger_panels_and_longer_spans(rules):
    chance, compared = random.Random(3), 0
    for _case in range(150):
        panel, field = random_panel(chance), chance.choice(("length_m", "width_m", "span_m"))
        larger = panel | {field: panel[field] * chance.uniform(1.01, 1.6)}
        if (panel["length_m"] > panel["width_m"]) != (larger["length_m"] > larger["width_m"]):
            continue  # the stiffeners would turn, and it would be another structure
        before = demands(rules, panel)
        shares = lowered(before, demands(rules, larger))
        for (owner, item), share in shares.items():
            relief = shares.get((owner, "pressure"), 1) if rules.startswith(AREA_REDUCES_PRESSURE) else 1
            assert share >= relief * EXCEPTIONS.get(rules[:3], {}).get(item, 1) * (1 - 1e-9), (panel, larger, item)
        compared += len(before)
    assert compared > 80


@pytest.mark.parametrize("rules", [id.value for id in FRP_BOOKS if id is not RuleBookId.LR_1978])
def test_greater_pressure(rules):
    chance, raised = random.Random(4), 0
    symbol = next(symbol for start, symbol in PRESSURES.items() if rules.startswith(start))
    for _case in range(40):
        panel, low = random_panel(chance, ["bottom"]), chance.uniform(1, 100)
        before, after = (
            demands(rules, panel, [(owner, symbol, value) for owner in OWNERS])
            for value in (low, low * chance.uniform(1.01, 2))
        )
        assert lowered(before, after) == {}
        raised += bool(lowered(after, before))
    assert raised > 10
