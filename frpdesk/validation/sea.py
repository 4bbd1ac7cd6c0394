"""The steel rules, shear flow, static balance and the panel method."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..analysis.pipeline import analyse
from ..analysis.results import Workings, workings_of
from ..hull.lines import Lines
from ..i18n import N_
from ..model.particulars import RuleBookId
from ..model.project import Project
from ..model.sea import Extreme, SeaState
from ..model.storage import load
from ..rules.steel import local, members
from ..structure.shear_flow import shear_flow
from ..trace.clause import Basis
from ..waves import balance, spectra
from ..waves.panels import panels_of
from ..waves.response import Response, Rolling, in_balance, response_of, solve
from .case import Case, Origin
from .hull import EXACT, SEPARATE, prism, wigley

_CORVETTE = Origin(N_("The published 106 m corvette, its slips corrected"), Basis.WORKED_EXAMPLE)
_WAMIT = Origin(N_("WAMIT, in J. Ray McDermott's comparison of 2000"), Basis.PUBLISHED)
# By period: surge, sway and heave in m/m; roll, pitch and yaw in °/m.
_BOX_BARGE = {
    8: (0.0831, 0.059, 0.0108, 0.0444, 0, 0.0141),
    12: (0.204, 0.232, 0.5, 0.156, 0.418, 0.361),
    14: (0.238, 0.352, 1.71, 0.207, 2.06, 0.351),
    16: (0.433, 0.439, 1.25, 0.222, 1.44, 0.312),
    22: (0.578, 0.572, 1.03, 0.193, 0.381, 0.2),
    42: (0.686, 0.676, 1, 0.0794, 0.0946, 0.0623),
}
# By wavelength over length: the shear at the aft and fore quarters, and the moment amidships.
_SECTIONAL: dict[str, dict[float, tuple[float, ...]]] = {
    "Barge": {0.75: (865.35, 1090.4, 29014), 1.25: (1245, 1290, 39273), 4: (328.71, 328.69, 10324)},
    "Wigley": {0.75: (484.43, 554.23, 14190), 1: (514.47, 536.44, 14563), 4: (80.054, 80.053, 2232.1)},
}


def published_corvette(changes: dict[str, Any]) -> Workings:
    """With only the stiffeners that were listed, the rule draught, and the rule's own still-water moment."""
    example = load("example:corvette-106m")
    listed = [one for one in example.sections[0].longitudinals if one.id.startswith("listed")]
    published = {"sections.0.longitudinals": listed, "weights": [], "particulars.draught_m": 3.6}
    return workings_of(analyse(example.edit(published | changes)))


def steel_box() -> Workings:
    points = [
        {"id": f"p{at}", "name": "-", "y_m": y, "z_m": z} for at, (y, z) in enumerate(((0, 0), (5, 0), (5, 6), (0, 6)))
    ]
    strakes = [
        {"name": zone, "zone": zone, "start": f"p{at}", "end": f"p{at + 1}", "material": "steel", "thickness_mm": 10}
        for at, zone in enumerate(("bottom", "side", "weather_deck"))
    ]
    section = {"name": "Box", "transverses": "bulkheads", "points": points, "strakes": strakes}
    return workings_of(
        analyse(Project.build({"materials": {"metals": [{"id": "steel", "name": "Steel"}]}, "sections": [section]}))
    )


def _rules() -> Iterator[Case]:
    workings = published_corvette({})
    ship, sections = workings.books[RuleBookId.GL_2011].tables[:2]
    amidships = {"c_0": 7.979287, "c_v": 1.283458, "M_hog": 134397.6, "M_sag": 216373.6, "Q_0": 4475.628}
    here = {"k_D": 0.7195122, "sigma_aD": 243.2203, "Q_r": 3132.94, "M_Sh": 133808.1, "M_Ss": 51832.16, "M_h": 268205.8}
    here |= {"W_rD": 1.102727, "I_req": 4.723333}
    for table, values in ((ship, amidships), (sections, here)):
        yield from _CORVETTE.read("Corvette", table, values, 0.001)
    rebuilt = {"z_NA": 4.482692, "I": 8.066268, "W_D": 1.890247, "W_K": 1.799425}
    yield from SEPARATE.read("Corvette's section", workings.boat.girder.sections, rebuilt, 0.015)
    overrides = [
        {"target": "midship", "symbol": symbol, "value": value} for symbol, value in (("M_h", 392_817), ("W_D", 1.694))
    ]
    stressed = published_corvette({"overrides": overrides}).books[RuleBookId.GL_2011].tables[1]
    yield _CORVETTE.case(
        "Corvette: Deck stress from its published moment, MPa", 231.89, stressed.value("sigma_D"), within=0.02
    )
    typed = published_corvette({"sea.moment_knm": 219_100}).books[RuleBookId.GL_2011].tables[1]
    governing = {"M_h": 352_900, "M_s": 270_900, "W_rD": 1.451, "I_req": 6.215}
    yield from _CORVETTE.read("Corvette at Hs 6 m", typed, governing, 0.001)
    k, basic = 0.7195122, local.basic_pressure(0.6, 7.979287, 1)
    yield from _CORVETTE.cases(
        ("Corvette: Least shell thickness, mm", "Corvette: Least deck thickness, mm"),
        (8.597, 8.174),
        (local.least_shell(102.73, k), local.least_deck(102.73, k)),
        0.001,
    )
    yield _CORVETTE.case(
        "Corvette: Side pressure at 4.819 m, kN/m²", 38.8, local.side_pressure(4.819, 3.6, basic, 1), within=0.05
    )
    for z, spacing, stress, printed in ((0.071, 0.505, 119, 390), (0.933, 0.524, 93.625, 353), (6, 0.5, 56.875, 188)):
        pressure = local.side_pressure(z, 3.6, 0.75 * basic, 1)
        needed = local.required_modulus(local.aspect_factor(spacing, 6), spacing, 6, pressure, 230 / k, stress, k)
        yield _CORVETTE.case(f"Corvette: Modulus needed of a longitudinal at {z} m, cm³", printed, needed, 0.01)
    elastic = members.plate_buckling(8, 0.5, 2, 1, 1)
    yield from SEPARATE.cases(
        ("Plate buckling: Elastic stress, MPa", "Plate buckling: Critical stress, MPa"),
        (189.85, 188.69),
        (elastic, members.critical(elastic, 350, 1)),
        1e-4,
    )


def _statics() -> Iterator[Case]:
    box = steel_box()
    girder, stretches = box.boat.girder, shear_flow(box.project.sections[0], 0, box.boat.girder, box.boat.stock)
    assert stretches
    yield from EXACT.read("Steel box", girder.sections, {"I": 2.16, "W_D": 0.72}, 1e-5)
    yield EXACT.case("Steel box: Shear stress, MPa", 9.028, 1000 * abs(stretches[1].flow).max() / 10, 1e-4)
    bonjean, mass = balance.Bonjean(Lines(prism(100, (10, 0), (10, 10)))), 10_250_000
    heavy_amidships = balance.balanced(bonjean, [balance.Load(mass, 0, 100, 50, 0, True)], 1025)
    on_a_crest = balance.balanced(
        bonjean, [balance.Load(mass, 0, 100, 50, 0)], 1025, balance.wave_profile(bonjean.x, 50, 100, 4, False)
    )
    assert heavy_amidships and on_a_crest
    yield EXACT.case("Barge in still water: Moment, kN·m", -139_656, heavy_amidships.moment.min(), 1e-4)
    yield EXACT.case("Barge in still water: Shear, kN", 4469, heavy_amidships.shear.max(), 1e-3)
    wave = 1.025 * 9.81 * 20 * 4 * 100 / (4 * np.pi)
    yield from EXACT.cases(
        ("Barge on a wave: Moment, kN·m", "Barge on a wave: Shear, kN"),
        (wave * 100 / np.pi, wave),
        (on_a_crest.moment.max(), on_a_crest.shear.max()),
        1e-3,
    )
    omega = np.geomspace(0.1, 30, 4000)
    for state in (SeaState(height_m=3), SeaState.build({"height_m": 3, "spectrum": "jonswap", "period_s": 7})):
        found = spectra.statistics_of(omega, spectra.density_of(state, omega), omega, 3, Extreme.MOST_PROBABLE)
        yield EXACT.case(
            f"{state.spectrum.value.upper()} spectrum of Hs 3 m: Significant amplitude, m",
            1.5,
            float(found.significant),
            0.003,
        )
    yield _CORVETTE.case(
        "ITTC spectrum of Hs 3 m: Density at 0.4 rad/s, m²·s",
        0.000104545,
        float(spectra.density_of(SeaState(height_m=3), np.array(0.4))),
        1e-4,
    )


def in_waves(
    lines: Lines, draught: float, count: int, omegas: list[float], heading: float, masses: Any, radius: float
) -> Response:
    """At rest. `masses` makes them from the cuts."""
    from ..waves.solver import Body, green_function

    panels = panels_of(lines, draught, 0, count)
    solution = solve(Body(panels, green_function(), 1025), panels, omegas, [heading], 0)
    return response_of(solution, in_balance(masses(panels.cuts), solution, 1025), Rolling(radius, 0, 0), 0)


def panel_cases() -> Iterator[Case]:
    ends = balance.Masses(np.ones(2), np.array([40.0, 160]), np.zeros(2))
    omegas = [2 * np.pi / period for period in _BOX_BARGE]
    motions = abs(
        in_waves(Lines(prism(200, (20, 0), (20, 40))), 28, 900, omegas, 45, lambda _cuts: ends, 20).motions[0]
    )
    for (period, printed), found in zip(_BOX_BARGE.items(), motions * np.repeat([1, np.degrees(1)], 3), strict=True):
        for motion, expected, actual in zip(
            ("Surge, m/m", "Sway, m/m", "Heave, m/m", "Roll, °/m", "Pitch, °/m", "Yaw, °/m"),
            printed,
            found,
            strict=True,
        ):
            yield _WAMIT.case(f"Box barge at {period} s: {motion}", expected, actual, within=0.04 * expected + 0.01)
    for name, lines, draught, height in (
        ("Barge", Lines(prism(100, (10, 0), (10, 10))), 5, 0),
        ("Wigley", Lines(wigley(100, 61, 17)), 6.25, -2),
    ):

        def like_the_buoyancy(cuts: Any, name: str = name, height: float = height) -> balance.Masses:
            x = (cuts[1:] + cuts[:-1]) / 2
            return balance.Masses(1 - (name == "Wigley") * (x / 50 - 1) ** 2, x, np.full(len(x), height))

        omegas = [float(np.sqrt(2 * np.pi * 9.81 / 100 / ratio)) for ratio in _SECTIONAL[name]]
        response = in_waves(lines, draught, 900, omegas, 180, like_the_buoyancy, 4)
        quarter = response.shear.shape[-1] // 4
        for at, (ratio, loads) in enumerate(_SECTIONAL[name].items()):
            actual = abs(
                np.array([*response.shear[0, at, [quarter, 3 * quarter]], response.moment[0, at, 2 * quarter]])
            )
            yield from SEPARATE.cases(
                (f"{name} at λ/L {ratio}: {one}" for one in ("Aft shear, kN/m", "Fore shear, kN/m", "Moment, kN·m/m")),
                loads,
                actual,
                0.03,
            )
        yield EXACT.case(f"{name}: Closing error, as a share of the peak", 0, response.closure, within=0.01)


def cases() -> Iterator[Case]:
    for group in (_rules, _statics, panel_cases):
        yield from group()
