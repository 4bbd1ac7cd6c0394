import numpy as np
import pandas as pd
import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import CompoundGeometry, Geometry, Material
from shapely import LineString

from frpdesk.laminate.whole import WholeLaminate
from frpdesk.structure import buckling, girder
from frpdesk.structure.plate_factors import plate_factors
from frpdesk.validation.boats import DATA
from tests.boats import boat, box, laminate, section, work

STEEL = {"material": "steel", "thickness_mm": 10}


def properties(drawn, **content):
    table = work(boat(sections=[drawn], **content)).boat.girder.sections
    return {symbol: table.value(symbol) for symbol in table.columns}


def steel_box(**fields):
    zones = [{"zone": zone, **STEEL} for zone in ("bottom", "side", "weather_deck")]
    return section([(0, 0), (5, 0), (5, 6), (0, 6)], zones, **fields)


def test_a_centre_girder_is_counted_once():
    drawn = steel_box()
    drawn["points"].append({"id": "top", "name": "top", "y_m": 0, "z_m": 1})
    drawn["strakes"].append({"id": "girder", "name": "girder", "start": "p0", "end": "top", **STEEL})
    assert properties(drawn)["A"] - properties(steel_box())["A"] == pytest.approx(100)


def test_a_tees_height_is_its_overall_height():
    tee = {"id": "hat", "name": "T", "shape": "tee", "height_mm": 200, "crown_mm": 100, "web": "steel"}
    parts = work(boat(profiles=[tee | {"web_thickness_mm": 10, "crown_thickness_mm": 12}])).boat.profiles.parts
    assert parts["A"].values.sum() == pytest.approx(3080)


def test_stresses_do_not_depend_on_the_reference_modulus(monkeypatch):
    def stresses(name):
        checks = work(boat(sections=[box(name=name, longitudinals=[{"strake": "s0"}])])).checks
        return [check.actual.value for check in checks if "girder" in check.item or "buckling" in check.item]

    usual = stresses("one")
    monkeypatch.setattr(girder, "REFERENCE_MODULUS_MPA", 777)
    assert stresses("another") == pytest.approx(usual)


@pytest.mark.parametrize("shape", ["top_hat", "tee", "angle", "flat_bar"])
def test_a_mixed_section_agrees_with_sectionproperties(shape):
    """A sandwich bottom with a stiffener on it, solid sides and a carbon deck, each part meshed by itself."""
    laminates = [
        laminate("solid", "4 M450 + 3 WR800"),
        laminate("sandwich", "2 WR800 + PVC80/30 + M450"),
        laminate("carbon", "6 CB400"),
    ]
    profile = {
        "id": "hat",
        "name": "hat",
        "web": "solid",
        "crown": "carbon",
        "shape": shape,
        "height_mm": 200,
        "crown_mm": 90,
        "base_mm": 150,
    }
    corners = [(0, 0), (1.2, 0.7), (1.5, 1.4), (0, 1.5)]
    zones = [{"zone": "bottom", "material": "sandwich"}, "side", {"zone": "weather_deck", "material": "carbon"}]
    project = boat(sections=[section(corners, zones, [{"strake": "s0"}])], laminates=laminates, profiles=[profile])
    ours = work(project).boat
    solid, outer, inner, carbon = zip(*(ours.stock.skins.table[symbol].values for symbol in ("t", "E_x")), strict=True)

    keel, chine, sheer, crown = (1000 * complex(*corner) for corner in corners)
    along = (chine - keel) / abs(chine - keel)
    half = (outer[0] + 30 + inner[0]) / 2
    strips = [(chine, sheer, solid), (sheer, crown, carbon)]
    for skin, offset in ((outer, outer[0] / 2 - half), (inner, half - inner[0] / 2)):
        strips.append((keel + 1j * along * offset, chine + 1j * along * offset, skin))
    web, top, flange, t = (
        200 - carbon[0] * (shape != "flat_bar"),
        (200 - carbon[0] / 2) * 1j,
        solid[0] / 2 * 1j,
        solid[0],
    )
    foot = 75 if shape == "top_hat" else t / 2
    parts = [(side * foot + flange, side * (foot + 50) + flange, solid) for side in (-1, 1)]
    parts += (
        [(side * 75, side * 45 + web * 1j, solid) for side in (-1, 1)] if shape == "top_hat" else [(0, web * 1j, solid)]
    )
    parts += {"flat_bar": [], "angle": [(top - t / 2, top - t / 2 + 90, carbon)]}.get(
        shape, [(top - 45, top + 45, carbon)]
    )
    strips += [(*(chine / 2 + along * (1j * half + end) for end in ends), skin) for *ends, skin in parts]

    totals = np.zeros(3)
    for start, end, (thickness, modulus) in strips:
        outline = LineString([(start.real, start.imag), (end.real, end.imag)]).buffer(thickness / 2, cap_style="flat")
        meshed = Section(
            CompoundGeometry([Geometry(outline, Material("m", modulus, 0.3, 1, 1, "k"))]).create_mesh(0, coarse=True)
        )
        meshed.calculate_geometric_properties()
        totals += 2 * np.array([meshed.get_ea(), meshed.get_eq()[0], meshed.get_eig()[0]])
    axis = totals[1] / totals[0]
    sections = ours.girder.sections
    found = (
        sections.value("A") * 100 * sections.value("E_ref"),
        1000 * sections.value("z_NA"),
        1e12 * sections.value("EI"),
    )
    assert found == pytest.approx((totals[0], axis, totals[2] - totals[0] * axis**2), rel=1e-8)


@pytest.mark.parametrize("row", list(pd.read_csv(DATA / "plate_factors.csv").values))
def test_plate_factors(row):
    assert plate_factors(row[0], True) == pytest.approx(row[1:], rel=2e-3, abs=5e-4)


def test_a_very_long_plate_bends_as_a_strip():
    simple, fixed = plate_factors(0.01, False), plate_factors(0.01, True)
    assert pytest.approx((5000 / 384, 1 / 8, 1 / 2)) == (simple.C_6, 0.16 * simple.C_3, 0.52 * simple.C_4)
    assert pytest.approx((1000 / 384, 1 / 12), rel=5e-3) == (fixed.C_6 * fixed.C_8, 0.16 * fixed.C_3 * fixed.C_1S)


def buckling_load(a, b, D_11, D_22, D_12, D_66):
    return buckling.plate_buckling_load(buckling.half_waves(a, b, D_11, D_22), a, b, D_11, D_22, D_12, D_66)


@pytest.mark.parametrize(("a", "b", "expected_mpa"), [(1, 0.5, 3.250), (0.35, 1, 2.089)])
def test_an_isotropic_plate_buckles_at_the_classical_stress(a, b, expected_mpa):
    D = 8000 * 5.3**3 / (12 * 0.91)
    assert buckling_load(a, b, D, D, 0.3 * D, 0.35 * D) / 5.3 == pytest.approx(expected_mpa, abs=5e-4)


def test_the_buckling_load_is_the_least_over_all_half_waves():
    random, m = np.random.default_rng(3), np.arange(1, 200)[:, None]
    a, b, D_11, D_22, D_12, D_66 = *random.uniform(0.1, 3, (2, 500)), *random.uniform(1e4, 1e6, (4, 500))
    every = np.pi**2 / (1000 * b) ** 2 * (D_11 * (m * b / a) ** 2 + 2 * (D_12 + 2 * D_66) + D_22 * (a / (m * b)) ** 2)
    assert buckling_load(a, b, D_11, D_22, D_12, D_66) == pytest.approx(every.min(axis=0))


@pytest.mark.parametrize(
    "schedule", ["M300 + 3 M450 + 2 WR800", "UD600 + M450 + CB400", "M300 + TX1200 + PVC80/20 + M450 + WR800"]
)
def test_plate_stiffness_is_the_reduced_stiffness_or_a_little_less(schedule):
    stock = work(boat(laminates=[laminate("solid", schedule)])).boat.stock
    reduced = np.linalg.inv(WholeLaminate(stock, 0).compliance[3:, 3:])
    ours = [buckling.plate_stiffnesses(stock).value(symbol) for symbol in ("D_11", "D_22", "D_12", "D_66")]
    exact = [reduced[0, 0], reduced[1, 1], reduced[0, 1], reduced[2, 2]]
    assert 0.93 < buckling_load(1, 0.6, *ours) / buckling_load(1, 0.6, *exact) < 1.01
