import math

import pytest

import frpdesk
from frpdesk.model.templates import Template, section_from
from frpdesk.structure.elements import Kind
from frpdesk.trace.checks import Verdict
from tests.boats import boat, box, check, section, work


def elements(drawn, kind):
    every = work(boat(sections=[drawn])).boat.layout.elements.records
    return {element.name.removeprefix("Mid: "): element for element in every if element.kind is kind}


def widths(drawn, kind=Kind.PANEL):
    return {name: round(element.across, 3) for name, element in elements(drawn, kind).items()}


def test_a_panel_runs_on_across_the_centreline_and_across_a_mere_seam():
    drawn = section([(0, 0), (0.2, 0), (1.5, 0), (1.5, 1), (0, 1)], ["keel", "bottom", "side", "weather_deck"])
    assert widths(drawn) == {"s0": 3, "s1": 3, "s2": 1, "s3": 3}


def test_longitudinals_divide_panels_and_carry_half_of_each():
    drawn = box(longitudinals=[{"strake": "s0", "position_pct": 20}, {"strake": "s0", "position_pct": 60}])
    assert [widths(drawn)[f"s0, panel {number}"] for number in (1, 2, 3)] == [0.6, 0.6, 0.6]
    assert widths(drawn, Kind.LONGITUDINAL) == {"l0": 0.6, "l1": 0.6}
    assert widths(drawn, Kind.FRAME)["frame on s0"] == 3  # an ordinary longitudinal rests on the frames


def test_a_girder_shortens_the_frames_and_carries_them():
    drawn = box(longitudinals=[{"strake": "s0", "position_pct": 0, "girder_span_m": 3}, {"strake": "s0"}])
    girder = elements(drawn, Kind.LONGITUDINAL)["l0"]
    assert (girder.span, girder.spacing, widths(drawn, Kind.FRAME)["frame on s0"]) == (3, 1.5, 1.5)


@pytest.mark.parametrize(("deadrise", "panel", "frame"), [(14.9, 2, 2), (15.1, 1, 2), (24.9, 1, 2), (25.1, 1, 1)])
def test_a_knuckle_supports_only_if_it_is_sharp_enough(deadrise, panel, frame):
    chine = (math.cos(math.radians(deadrise)), math.sin(math.radians(deadrise)))
    drawn = section([(0, 0), chine, (chine[0], 1.5), (0, 1.5)], ["bottom", "side", "weather_deck"])
    assert (widths(drawn)["s0"], widths(drawn, Kind.FRAME)["frame on s0"]) == (panel, frame)


def test_a_round_bilge_is_no_support_and_takes_the_bottoms_pressure_up_the_side():
    bilge = {"zone": "bottom", "bulge_m": 0.5 * (1 - math.sqrt(0.5))}
    drawn = section([(0, 0), (1, 0), (1.5, 0.5), (1.5, 1.5), (0, 1.5)], ["bottom", bilge, "side", "weather_deck"])
    assert widths(drawn)["s2"] == pytest.approx(2 * (2 + math.pi / 4), abs=1e-3)
    loads = frpdesk.table(frpdesk.analyse(boat(sections=[drawn])), "loads").set_index(["member", "symbol"])["value"]
    assert loads["Mid: s2", "p"] == loads["Mid: s0", "p"] > 5 * loads["Mid: s2", "p_s"]


def test_a_deck_that_ends_on_the_side_supports_it():
    drawn = box()
    drawn["points"] += [{"id": f"q{n}", "name": "q", "y_m": y, "z_m": 0.5} for n, y in enumerate((1.5, 0))]
    drawn["strakes"] += [{"id": "sole", "name": "sole", "start": "q0", "end": "q1", "zone": "accommodation_deck"}]
    assert (widths(drawn)["s1, panel 1"], widths(drawn)["s1, panel 2"]) == (0.5, 1)


def test_a_free_edge_is_not_covered_until_it_is_held():
    corners, zones = [(0, 0), (1.5, 0), (1.5, 1.5)], ["bottom", "side"]
    assert check(boat(sections=[section(corners, zones)]), "Mid: s1", "Panel").verdict is Verdict.NOT_COVERED
    held = boat(sections=[section(corners, zones, [{"strake": "s1", "position_pct": 100, "girder_span_m": 2}])])
    assert work(held).checks.tally(Verdict.NOT_COVERED) == 0


def test_a_section_is_loaded_at_the_forward_end_of_its_stretch():
    aft = {**box(), "x_m": 1}
    project = boat(sections=[aft])
    loads = frpdesk.table(frpdesk.analyse(project), "loads").set_index(["member", "symbol"])["value"]
    assert (loads["Mid: s0", "x"], loads["Mid: s0", "k_l"]) == pytest.approx((10.3, 1))
    assert "No section lies amidships" in check(project, "Whole boat", "Hull girder").reason


@pytest.mark.parametrize("twin", ["strakes", "longitudinals"])
def test_a_duplicated_part_gives_a_warning(twin):
    drawn = box(longitudinals=[{"strake": "s0"}])
    drawn[twin].append(drawn[twin][0] | {"id": "again", "name": "again"})
    assert any("again lies on top of another" in text for text in frpdesk.analyse(boat(sections=[drawn])).warnings)


def test_a_bottom_entered_as_side_cannot_pass():
    results = frpdesk.analyse(
        boat(sections=[section([(0, 0), (1.5, 0), (1.5, 1), (0, 1)], ["side", "side", "weather_deck"])])
    )
    assert "A section needs both a bottom and a side. Draw them, and set their zones." in set(
        frpdesk.table(results, "checks")["note"]
    )
    assert any("lies almost flat" in text for text in results.warnings)


@pytest.mark.parametrize("template", [one for one in Template if one is not Template.STEEL_SHIP])
@pytest.mark.parametrize("size", [0.5, 1, 3])
def test_templates_fit_the_particulars_and_leave_nothing_unchecked(template, size):
    dimensions = {"length_m": 10.8, "breadth_m": 4.5, "waterline_breadth_m": 2.6, "depth_m": 1.55, "draught_m": 0.6}
    project = boat({name: size * value for name, value in dimensions.items()} | {"displacement_t": 7 * size**3})
    drawn = section_from(template, project, "Midship")
    assert max(point.y_m for point in drawn.points) == pytest.approx(2.25 * size, abs=1e-3)
    assert max(point.z_m for point in drawn.points if point.y_m) == pytest.approx(1.55 * size, abs=1e-3)
    workings = work(project.edit({"sections": [drawn]}))
    assert not workings.checks.gaps
    assert not workings.boat.layout.findings.notices


def test_a_template_names_the_particulars_that_it_waits_for():
    with pytest.raises(frpdesk.InputError, match="First enter: Depth"):
        section_from(Template.HARD_CHINE, boat({"depth_m": None}), "Midship")
