"""ISO 12215-5:2008 and 12215-6. Origins and tolerances are in resources/validation."""

import numpy as np
import pytest

import frpdesk
from frpdesk.rules.guidance import CORE_TAPER
from frpdesk.rules.iso_12215.laminates import interlaminar_strength, stack_analysis
from frpdesk.rules.iso_12215.plating import shear_force
from frpdesk.validation.iso import CRAFT, ISO, made_of, particulars_of, ply
from tests.boats import boat, example, member, values, work


def test_the_interlaminar_strength_of_a_published_motor_boat():
    assert interlaminar_strength(0.8, 0.25) == pytest.approx(14.5, rel=1e-3)


def test_the_glass_content_of_a_whole_laminate():
    project = boat(laminates=made_of(ply(0.45, 0.3), ply(2.4, 0.3925), ply(0.5, 0.48, "wr800")))
    skin = frpdesk.table(frpdesk.analyse(project), "skins").iloc[0]
    assert (skin.fibre_pct, skin.thickness_mm) == pytest.approx((38.7, 5.7305), rel=2e-3)


def test_the_standards_seven_ply_stack():
    """Mat and roving need no stack analysis, so it is asked for directly."""
    stack = [(0.3, 0.3), (0.3, 0.3), (0.5, 0.48), (0.45, 0.3), (0.8, 0.48), (0.45, 0.3), (0.8, 0.48)]
    laminates = made_of(*(ply(w, psi, "m450" if psi == 0.3 else "wr800") for w, psi in stack))
    panel = member(material="solid", length_m=1.7, width_m=0.4)
    project = boat(particulars_of(CRAFT[0]["craft"]), [("panel", "P", 26)], laminates=laminates, members=[panel], **ISO)
    found = values(project, "Single-skin panels", "panel")
    assert (found["t"], found["M_d"], found["t_req"]) == pytest.approx((6.2188, 346.65, 4.7938), rel=5e-3)
    assert shear_force(1, 0.5, 26, 400) == pytest.approx(5.2)

    stock = work(project).boat.stock
    with np.errstate(all="ignore"):
        strips, layers = stack_analysis(stock, np.ones(1, bool))
    assert strips.value("EI") == pytest.approx(183_260, rel=5e-3)
    assert found["t"] / 2 + strips.value("z_NA") == pytest.approx(3.3801, rel=5e-3)
    flows = 5.2 * layers["Q"].values[1:7] / strips.value("EI")
    assert flows == pytest.approx([0.38545, 0.68178, 1.084, 1.238, 1.1464, 0.90238], rel=5e-3)
    assert strips.value("M_a") == pytest.approx(351.06, rel=5e-3)


@pytest.mark.parametrize(("psi", "expected"), [(0.3, (85, 117, 152, 62, 6400)), (0.48, (183, 144, 223, 76, 13_240))])
def test_rows_of_the_table_of_glass(psi, expected):
    project = boat(particulars_of(CRAFT[0]["craft"]), laminates=made_of(ply(2, psi)), **ISO)
    found = values(project, "Skin properties", "solid")
    assert [found[one] for one in ("sigma_tx", "sigma_cx", "sigma_fx", "tau", "E_x")] == pytest.approx(
        expected, abs=0.51
    )


@pytest.mark.parametrize(
    ("height", "base", "crown", "glass", "expected"),
    [
        (60, 90, 75, 1.2, (21.1, 3.4, 127)),
        (100, 100, 85, 1.8, (63.7, 8.4, 567)),
        (200, 75, 75, 3.6, (289.9, 33.6, 4102)),
    ],
)
def test_rows_of_the_tables_of_top_hats(height, base, crown, glass, expected):
    """The tables give the former's size, on 10 mm of mat."""
    t = 2.334 * glass
    laminates = [made_of(ply(10 / 2.334, 0.3))[0], made_of(ply(glass, 0.3))[0] | {"id": "web", "name": "web"}]
    hat = {"id": "hat", "name": "hat", "web": "web", "height_mm": height + t, "crown_mm": crown, "base_mm": base}
    panel = member(material="solid", stiffener="hat")
    project = boat(particulars_of(CRAFT[0]["craft"]), laminates=laminates, profiles=[hat], members=[panel], **ISO)
    found = values(project, "Stiffeners", "panel, stiffeners")
    assert (found["Z"], found["AW"], found["I"]) == pytest.approx(expected, rel=0.015)


def test_joint_guidance_for_the_twelve_metre_boat():
    lines = frpdesk.table(frpdesk.analyse(example()), "guidance").drop_duplicates("detail").set_index("detail").guidance
    expected = {
        **{"Keel band, fibre": 5170, "Keel band, each side of the centreline": 280, "Stem band, fibre": 4700},
        **{"Chine band, fibre": 3990, "Stem band, each side of the centreline": 140},
        **{"Hull-deck bolts, diameter": 7.84, "Hull-deck bolts, pitch": 241, "Hull-deck joint, overlap": 48},
    }
    assert lines[list(expected)].to_dict() == pytest.approx(expected, rel=1e-3)
    assert CORE_TAPER(25) == 75
