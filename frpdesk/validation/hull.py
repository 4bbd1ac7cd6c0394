"""Hydrostatics, stability and resistance."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..analysis.afloat import Afloat
from ..analysis.pipeline import analyse
from ..analysis.results import workings_of
from ..hull import planing
from ..hull.floating import floating
from ..hull.hydrostatics import at_draught
from ..hull.lines import Lines
from ..hull.parents import PARENTS, sized
from ..hull.resistance import KNOT, friction, regression_coefficients, residuary
from ..hull.thin_ship import GRAVITY, ThinShip
from ..i18n import N_
from ..model.project import Project
from ..model.storage import typed_boat
from ..model.structure import Section
from ..trace.clause import Basis
from ..trace.column import Floats
from .case import Case, Origin

EXACT = Origin(N_("Exact theory"), Basis.THEORY)
CATAMARAN = Origin(N_("The published 6.2 m catamaran, its slips corrected"), Basis.WORKED_EXAMPLE)
SEPARATE = Origin(N_("A separate calculation by the same method"), Basis.THEORY)


def prism(length: float, *corners: tuple[float, float]) -> list[Floats]:
    return [np.array([(x, y, z) for y, z in corners], float) for x in (0, length)]


def wigley(length: float = 100, stations: int = 101, waterlines: int = 41) -> list[Floats]:
    """A tenth as wide as it is long and a sixteenth as deep, wall-sided above the water."""
    depths, draught = np.append(np.linspace(1, 0, waterlines), -1), length / 16
    return [
        np.column_stack(
            [
                0 * depths + length * (1 + x) / 2,
                length / 20 * (1 - x**2) * (1 - np.maximum(depths, 0) ** 2),
                draught * (1 - depths),
            ]
        )
        for x in np.linspace(-1, 1, stations)
    ]


def _weightless(section: Section) -> Section:
    """Its outline alone, which shows that the deck closes."""
    strakes = tuple(strake.model_copy(update={"material": None, "frame": None}) for strake in section.strakes)
    return section.model_copy(update={"strakes": strakes, "longitudinals": (), "frame": None})


def published_catamaran(changes: dict[str, Any]) -> Afloat:
    """The example's hull and tanks, with the published weight in place of its own."""
    example = typed_boat("catamaran-6m")
    weight = {"name": "Boat", "mass_kg": 1905, "x_m": 2.808, "z_m": 1}
    kept = {field: getattr(example, field) for field in ("particulars", "hull", "tanks", "stability")}
    project = Project.build(kept | {"weights": [weight], "sections": [*map(_weightless, example.sections)]})
    published = {"stability.crowd_kg": 750, "stability.deck": "watertight", "tanks.0.length_m": 3284 / 1025 / 0.624}
    return workings_of(analyse(project.edit(published | {"powering.propulsive_efficiency": 0.5} | changes))).afloat


_HYDROSTATICS = {
    "volume_m3": "Volume, m³",
    "awp_m2": "Waterplane area, m²",
    "kb_m": "KB, m",
    "bmt_m": "Transverse BM, m",
    "bml_m": "Longitudinal BM, m",
    "wetted_m2": "Wetted area, m²",
}


def _exact() -> Iterator[Case]:
    found = at_draught(Lines(wigley()).hull, 6.25)
    values = {
        "volume_m3": 2777.78,
        "awp_m2": 666.667,
        "kb_m": 3.90625,
        "bmt_m": 1.37143,
        "bml_m": 120,
        "wetted_m2": 1487.91,
    }
    yield from EXACT.cases(
        (f"Wigley hull: {_HYDROSTATICS[key]}" for key in values), values.values(), map(found.__getitem__, values), 0.001
    )
    chined = Lines(prism(10, (0, 0), (1, 0.3), (1, 1))).hull
    yield EXACT.case("Prism with a chine: Volume, m³", 7, at_draught(chined, 0.5)["volume_m3"], 1e-9)
    heels = np.radians([10, 25, 40])
    levers = floating(Lines(prism(10, (1, 0), (1, 2))).hull, 20, np.array([5, 0, 0.7]), np.degrees(heels)).gz
    wall_sided = np.sin(heels) * (0.5 + 1 / 3 - 0.7 + np.tan(heels) ** 2 / 6)
    yield from EXACT.cases((f"Box: GZ at {heel}°, m" for heel in (10, 25, 40)), wall_sided, levers, 1e-6)
    yield from EXACT.cases(
        (f"ITTC 1957 line: 1000 C_F at Re {one}" for one in ("10⁶", "10⁸")),
        (4.6875, 2.08333),
        friction(np.array([1e6, 1e8])),
        1e-5,
    )


def _catamaran() -> Iterator[Case]:
    size = sized(PARENTS[1], 1.98 / 1.025 / 2)
    yield from CATAMARAN.cases(
        (f"Hull sized from parent C3: {one}" for one in ("Length, m", "Breadth, m", "Draught, m", "Wetted area, m²")),
        (6.2008, 0.88582, 0.44291, 6.5184),
        size,
        0.002,
    )
    afloat = published_catamaran({})
    assert afloat.lines and afloat.conditions and afloat.power
    found = at_draught(afloat.lines.boat, 0.443)
    values = {"volume_m3": 2 * 0.94939, "kb_m": 0.28037, "awp_m2": 2 * 3.6233, "bmt_m": 4.4141, "bml_m": 8.1572}
    yield from CATAMARAN.cases(
        (f"Catamaran: {_HYDROSTATICS[key]}" for key in values), values.values(), map(found.__getitem__, values), 0.01
    )
    table, state = afloat.conditions.table, afloat.conditions.curves[0].state
    yield CATAMARAN.case("Catamaran: Ballast for a draught of 0.85 m, kg", 3546.2, table.value("m_n", 3), 0.01)
    yield CATAMARAN.case("Catamaran: Ballasted draught, m", 0.82175, table.value("T", 3), within=0.005)
    levers = {5: 0.32, 10: 0.6113, 17: 0.872, 30: 0.6899, 50: 0.3517, 70: -0.0324}
    actual = np.interp([*levers], state.heel_deg, state.gz)
    yield from SEPARATE.cases((f"Catamaran: GZ at {heel}°, m" for heel in levers), levers.values(), actual, within=0.01)
    annex = {
        "GM": 3.7456,
        "A_1": 0.14871,
        "A_1_lim": 0.097059,
        "HL_1": 0.10847,
        "HL_t": 0.083319,
        "HTL": 0.5564,
        "A_2": 0.059469,
    }
    code = {"A_30": 0.327, "A_40": 0.43348, "A_34": 0.10649, "GZ_30": 0.68989, "HL_t": 0.033327}
    for criteria, title, expected, angles in (
        ("hsc-annex-7", "HSC Code Annex 7", annex, {"phi_w": 2.5102, "phi_h": 8.9954, "phi_m": 17}),
        ("is-code", "IS Code", code, {"phi_c": 6.1657, "phi_t": 0.5101}),
    ):
        judged = published_catamaran({"stability.criteria": criteria}).stability.tables[-1]
        for own, tolerance in ((expected, (0.02, 0)), (angles, (0, 0.3))):
            yield from SEPARATE.read(f"Catamaran, {title}", judged, own, *tolerance)
    designed = {"weights.0.mass_kg": 1946.2}
    table_method = designed | {
        "powering.allowance": 0.6,
        "powering.residuary": [{"froude": one, "coefficient": 7.352} for one in (0, 1)],
    }
    for name, changes, expected, share in (
        ("thin ship", designed, {"R_T": 1.3452, "tau": 1.2899, "P_I": 15.177}, 0.03),
        ("residuary table", table_method, {"R_T": 0.92313, "P_E": 3.3243}, 0.005),
    ):
        power = published_catamaran(changes).power
        assert power
        yield from SEPARATE.read(f"Catamaran at 7 kn, {name}", power.service, expected, share)


def _resistance() -> Iterator[Case]:
    ship = ThinShip(Lines(wigley(100, 81, 21)), 6.25)
    published = Origin("Doctors and Beck 1987", Basis.PUBLISHED)
    for froude, expected, origin in (
        (0.35, 1.2486, published),
        (0.25, 1.0639, EXACT),
        (0.5, 4.5173, EXACT),
        (1, 1.8364, EXACT),
    ):
        speed = froude * np.sqrt(100 * GRAVITY)
        yield origin.case(
            f"Wigley hull: 1000 C_W at Fn {froude}",
            expected,
            2000 * ship.resistance(speed, 1) / speed**2 / 1487.9,
            0.005,
        )
    factors = ship.interference(0.4 * np.sqrt(100 * GRAVITY), np.array([20.0, 30, 40, 50]))
    names = (f"Two Wigley hulls: Interference at s/L {ratio}" for ratio in (0.2, 0.3, 0.4, 0.5))
    yield from Origin("michell (Rising Tide)", Basis.THEORY).cases(
        names, (1.4966, 1.5716, 1.413, 1.2622), factors, within=0.01
    )
    example = planing.Planing(27215.5, 4.2672, 10, 8.8392, 0.6096, 4, 0.1524, 999.8, 9.29e-7, 0.0004)
    trim, wetted = (own[0] for own in planing.equilibrium(example, np.array([20.574])))
    yield Origin("Savitsky 1964", Basis.UNCONFIRMED).case(
        "Planing example: Trim as in the paper, °", 2.3, trim, within=0.1
    )
    yield from SEPARATE.cases(
        ("Planing example: Trim, °", "Planing example: Wetted length over beam"),
        (2.2641, 3.4388),
        (trim, wetted),
        0.005,
    )
    froude = np.array([6, 9, 11]) * KNOT / np.sqrt(20 * GRAVITY)
    shares = residuary(1, froude, 0.6, *regression_coefficients(-1, 0.6, 4, 22, 2.5, 0.8))
    names = (f"van Oortmerssen at {speed} kn: Residuary resistance over weight" for speed in (6, 9, 11))
    yield from SEPARATE.cases(names, (0.00079955, 0.0059988, 0.023399), shares, 0.002)


def cases() -> Iterator[Case]:
    for group in (_exact, _catamaran, _resistance):
        yield from group()
