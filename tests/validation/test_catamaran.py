"""One hull of the 6.2 m sandwich catamaran under BKI's FRP ship book. Every figure is to 0.1 %."""

import pytest

from frpdesk.rules.bki_frp import framing
from frpdesk.rules.bki_frp.book import keel_width
from frpdesk.rules.bki_frp.stiffeners import web_needed
from frpdesk.trace.checks import Verdict
from frpdesk.validation.catamaran import PANELS, as_published, with_panel
from tests.boats import check, values, work

BOAT = as_published()


def close_to(expected):
    return pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("zone", "skin", "core", "fields"), [one[:4] for one in PANELS])
def test_the_panels_as_fitted_pass(zone, skin, core, fields):
    project = with_panel(zone, skin, core, **fields)
    found = values(project, "Sandwich panels", "panel")
    assert found["t_skin"] == 2.4
    assert {one.verdict for one in work(project).checks if one.member == "panel"} == {Verdict.PASS}


def test_the_skin_formula_gives_less_than_its_floor():
    found = values(with_panel("side", 2.4, 6), "Sandwich panels", "panel")
    assert 3.6 * (found["C_4"] * (found["S"] * found["h"]) ** 4) ** (1 / 3) == close_to(2.2148)


def test_the_keel_as_fitted_is_too_narrow():
    edges = {f"sections.mid.points.mid-{side}-keel-edge": y for side, y in (("inner", 0.972), ("outer", 1.142))}
    changes = {f"{path}.y_m": y for path, y in edges.items()} | {f"{path}.z_m": 0 for path in edges}
    found = check(BOAT.edit(changes), "Midship: keel", "Keel width")
    assert (found.actual.value, found.required.value, found.verdict) == (close_to(170), close_to(177.2), Verdict.FAIL)
    assert keel_width(6.2, 100) == close_to(620.52)


def test_framing():
    S, head, L, hull = 0.5, 1.0112, 6.2, 0.886
    assert values(BOAT, "Head, keel and the reference laminate")["H_d"] == close_to(head)
    for found, expected in (
        (framing.frame(S, head, 1, 3, L), 16.1792),
        (framing.frame(S, head, 1, 6, L), 18.96),
        (framing.centre_girder_thickness(L, 0), 7.18),
        (framing.centre_girder_face(L), 54.8),
        (framing.centre_girder_thickness(4.41, 0), 6.464),
        (framing.centre_girder_face(4.41), 47.64),
        (framing.floor_depth(0.256), 16),
        (framing.floor_web(L, 1, 3, 0), 2.48),
        (web_needed(2.48, 1, 1, 4), 4),
        (framing.floor(S, 1, hull, 0), 6.0445),
        (framing.floor(S, 1, hull, 1), 9.0667),
        (framing.floor(S, 1, 1.225, 0), 11.5548),
        (framing.beam(S, 0.46, 0.1, hull, 1, 1), 0.316),
        (framing.beam(S, 0.46, 0.314, hull, 1, 1), 0.635),
    ):
        assert found == close_to(expected)
